-- Stored, because several models read it and each would sort it out again.
{{ config(materialized='store_days') }}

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

unbuilt as ({{ unbuilt_days(days_of('given')) }}),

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
