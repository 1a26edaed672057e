-- A table, because several models read it and each would sort it again.
{{ config(materialized='table') }}

with

batches as (
    select
        {{ store_or_default() }} as store_id,
        item_id::varchar as item_id,
        produced_at::timestamp as produced_at,
        quantity::decimal(18, 6) as quantity,
        {{ trading_date('produced_at::timestamp', 'has_time') }} as date,
        has_time,
        file,
        line,
        recency
    from {{ input_rows(
        'production',
        ['item_id', 'produced_at', 'quantity'],
        ['quantity::double >= 0'],
        stamp='produced_at',
    ) }}
)

select * exclude (recency) from batches
qualify recency = max(recency) over (partition by store_id, item_id, produced_at)
