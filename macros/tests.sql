{#- The one test of a table: the `key` identifies a row, and every condition is true of every row.
    A condition that is null counts as a failure. -#}
{% test is_sound(model, key=[], conditions=[]) %}
    with judged as (
        select *, ({{ conditions | join(') and (') or 'true' }}) is true as meets_conditions
        from {{ model }}
    )

    select {{ key | join(', ') or "'any row'" }}, count(*) as row_count
    from judged
    group by all
    having not bool_and(meets_conditions){{ ' or count(*) > 1' if key }}
{% endtest %}
