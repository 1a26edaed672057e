{#- The columns identify a row. -#}
{% test one_row_per(model, columns) %}
    select {{ columns | join(', ') }}, count(*) as row_count
    from {{ model }}
    group by all
    having count(*) > 1
{% endtest %}


{#- Every condition is true of every row. A null counts as a failure. -#}
{% test holds(model, conditions) %}
    select *
    from {{ model }}
    where ({{ conditions | join(') and (') }}) is not true
{% endtest %}
