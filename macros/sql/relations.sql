{#- As the macros of store_days.sql, for an incremental model whose work is listed by `periods`: a
    model with store_id, date and a fingerprint of all that a period's rows depend on. -#}

{% macro unbuilt_periods(periods) -%}
    select known.* from {{ periods }} as known
    {%- if is_incremental() %}
    anti join {{ this }} as built
        on known.store_id = built.store_id and known.date = built.date
    {%- endif %}
{%- endmacro %}


{% macro drop_changed_periods(periods) -%}
    {%- if is_incremental() -%}
        delete from {{ this }} as built
        where not exists (
            select 1 from {{ periods }} as known
            where
                known.store_id = built.store_id
                and known.date = built.date
                and known.fingerprint = built.fingerprint
        )
    {%- endif -%}
{%- endmacro %}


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


{#- A list in the JSON of a stored model, as rows of a struct with these typed fields. -#}
{% macro stored_rows(name, fields) -%}
    unnest(from_json(model -> '{{ name }}', '[{{ fields | tojson }}]'))
{%- endmacro %}
