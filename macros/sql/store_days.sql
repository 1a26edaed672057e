{#- Incremental models over store-days. `days` lists the work: it has store_id, date and a
    fingerprint of all that a day's rows depend on. A model keeps that fingerprint in its rows,
    selects from `unbuilt_days`, and has `drop_changed_days` as its pre-hook. So it catches up by
    itself, however many runs skipped it or were killed. -#}

{% macro unbuilt_days(days) -%}
    select known.* from {{ days }} as known
    {%- if is_incremental() %}
    anti join {{ this }} as built
        on known.store_id = built.store_id and known.date = built.date
    {%- endif %}
{%- endmacro %}


{% macro drop_changed_days(days, fingerprint='fingerprint') -%}
    {%- if is_incremental() -%}
        delete from {{ this }} as built
        where not exists (
            select 1 from {{ days }} as known
            where
                known.store_id = built.store_id
                and known.date = built.date
                and known.{{ fingerprint }} = built.{{ fingerprint }}
        )
    {%- endif -%}
{%- endmacro %}


{#- The sales from the first of `days` on. It filters on sold_at, by which DuckDB can skip most of
    the ledger, as it cannot by the trading day. -#}
{% macro sales_since(days) -%}
    select lines.* from {{ ref('stg_sales') }} as lines
    where lines.sold_at >= (
        select coalesce(min(wanted.date), date '9999-01-01')::timestamp from {{ days }} as wanted
    )
{%- endmacro %}


{#- When a store closes on a trading day. A closes_at of 02:00 lies on the next calendar day. -#}
{% macro closing_time(date, stores) -%}
    ({{ date }} + {{ stores }}.closes_at + if(
        {{ stores }}.closes_at <= greatest({{ stores }}.opens_at, {{ setting('day_starts_at') }}),
        interval 1 day,
        interval 0 day
    ))
{%- endmacro %}
