-- This is a table, because several models read it and each would have to drop the repeats again.
{{ config(materialized='fingerprinted') }}

with

given as not materialized (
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
),

unbuilt as ({{ unbuilt('shelf_input_days') }}),

batches as not materialized (
    select given.* from given
    semi join unbuilt on given.store_id = unbuilt.store_id and given.date = unbuilt.date
),

newest as (
    {{ without_repeats(
        'batches',
        'store_id, item_id, date, produced_at',
        'recency = max(recency) over rivals',
    ) }}
)

select * exclude (recency) from newest
