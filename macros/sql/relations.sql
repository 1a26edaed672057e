{#- The rows of `tests` with the Benjamini-Hochberg q_value of their p_value. A family is the rows
    that share the `family` columns; `size` counts its tests where not all of them have a row. -#}
{% macro with_q_values(tests, family, size=none) -%}
    select
        * exclude (scaled_p_value),
        least(min(scaled_p_value) over (partition by {{ family }} order by p_value desc), 1)
            as q_value
    from (
        select
            *,
            p_value * {{ size or 'count(*) over (partition by ' ~ family ~ ')' }}
            / count(*) over (partition by {{ family }} order by p_value) as scaled_p_value
        from {{ tests }}
    )
{%- endmacro %}
