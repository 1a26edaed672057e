-- A table, because several models read it and each would sort it out again.
{{ config(materialized='table') }}

with

counts as not materialized (
    select
        {{ store_or_default() }} as store_id,
        item_id::varchar as item_id,
        counted_at::timestamp as counted_at,
        quantity::decimal(18, 6) as quantity,
        {{ trading_date('counted_at::timestamp', 'has_time') }} as date,
        has_time,
        file,
        line,
        recency
    from {{ input_rows(
        'stock',
        ['item_id', 'counted_at', 'quantity'],
        ['quantity::double >= 0'],
        stamp='counted_at',
    ) }}
),

newest as (
    {{ without_repeats(
        'counts',
        'store_id, item_id, counted_at',
        'row_number() over (rivals order by recency desc, line desc, quantity desc) = 1',
    ) }}
)

select * exclude (recency) from newest
