-- A table, because several models read it and each would sort it again.
{{ config(materialized='table') }}

with

counts as (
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
)

select * exclude (recency) from counts
qualify
    row_number() over (
        partition by store_id, item_id, counted_at order by recency desc, line desc, quantity desc
    ) = 1
