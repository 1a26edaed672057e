{#- The body of the CTE from which a `store_days` model takes its work. `days` is a relation or an
    earlier CTE with store_id, date and fingerprint. Compiled, this selects all of its rows, so the
    model's SQL can be run alone. The materialization puts the days to build between the marks. -#}
{% macro unbuilt_days(days) -%}
    {{ days_mark() }} select * from {{ days }} {{ days_mark() }}
{%- endmacro %}


{% macro days_mark() -%}
    /* unbuilt */
{%- endmacro %}


{#- The store-days of the CTE `rows`, each with a fingerprint of its rows, for `unbuilt_days`. -#}
{% macro days_of(rows) -%}
    (
        select store_id, date, hash(sum(hash({{ rows }}))) as fingerprint from {{ rows }}
        group by store_id, date
    )
{%- endmacro %}


{#- The sales from the first to the last of `days`, and a few more. It filters on sold_at, by which
    DuckDB can skip most of the ledger, as it cannot by the trading day. -#}
{% macro sales_around(days) -%}
    select lines.* from {{ ref('stg_sales') }} as lines
    where
        lines.sold_at >= (select min(wanted.date)::timestamp from {{ days }} as wanted)
        and lines.sold_at < (select (max(wanted.date) + 2)::timestamp from {{ days }} as wanted)
{%- endmacro %}


{#- When a store closes on a trading day. A closes_at of 02:00 lies on the next calendar day. -#}
{% macro closing_time(date, stores) -%}
    ({{ date }} + {{ stores }}.closes_at + if(
        {{ stores }}.closes_at <= greatest({{ stores }}.opens_at, {{ setting('day_starts_at') }}),
        interval 1 day,
        interval 0 day
    ))
{%- endmacro %}
