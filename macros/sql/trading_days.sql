{#- The sales from the first to the last of `days`, and a few more. The filter is on sold_at, because
    DuckDB can skip most of the ledger by that column, and cannot by the trading day. -#}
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


{#- Whether so few lines, against a usual day's, may well be rows with a wrong date. -#}
{% macro are_few_lines(count, usual_count) -%}
    ({{ count }} <= 5 and {{ count }} < {{ usual_count }} / 2)
{%- endmacro %}
