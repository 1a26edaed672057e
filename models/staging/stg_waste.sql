-- This is a table, because several models read it and each would have to drop the repeats again.
{{ config(materialized='fingerprinted') }}

with

given as not materialized (
    select
        {{ store_or_default() }} as store_id,
        item_id::varchar as item_id,
        date::date as date,
        quantity::decimal(18, 6) as quantity,
        file,
        line,
        recency
    from {{ input_rows('waste', ['item_id', 'date', 'quantity'], ['quantity::double >= 0']) }}
),

unbuilt as ({{ unbuilt('shelf_input_days') }}),

discards as not materialized (
    select given.* from given
    semi join unbuilt on given.store_id = unbuilt.store_id and given.date = unbuilt.date
),

newest as (
    {{ without_repeats(
        'discards',
        'store_id, item_id, date',
        'recency = max(recency) over rivals',
    ) }}
)

select * exclude (recency) from newest
