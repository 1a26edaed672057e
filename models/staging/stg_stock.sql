-- This is a table, because several models read it and each would have to drop the repeats again.
{{ config(materialized='fingerprinted') }}

with

given as not materialized (
    select
        {{ store_or_default() }} as store_id,
        item_id::varchar as item_id,
        counted_at::timestamp as counted_at,
        quantity::decimal(18, 6) as quantity,
        expires_on::date as expires_on,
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

unbuilt as ({{ unbuilt('shelf_input_days') }}),

counts as not materialized (
    select given.*, hash(given.store_id, given.item_id, given.date, given.counted_at) as count_key
    from given
    semi join unbuilt on given.store_id = unbuilt.store_id and given.date = unbuilt.date
),

-- Few counts have several rows, and only those are sorted.
repeats as (
    select count_key from counts
    group by count_key
    having count(*) > 1
),

newest_lots as (
    select counts.* from counts
    semi join repeats on counts.count_key = repeats.count_key
    window
        one_count as (partition by counts.store_id, counts.item_id, counts.date, counts.counted_at)
    qualify
        counts.recency = max(counts.recency) over one_count
        and row_number() over (
            partition by
                counts.store_id, counts.item_id, counts.date, counts.counted_at, counts.expires_on
            order by counts.recency desc, counts.line desc, counts.quantity desc
        ) = 1
)

select
    counts.* exclude (expires_on, recency, count_key),
    [struct_pack(counts.expires_on, counts.quantity)] as lots
from counts
anti join repeats on counts.count_key = repeats.count_key

union all

select
    store_id,
    item_id,
    counted_at,
    sum(quantity)::decimal(18, 6) as quantity,
    date,
    bool_or(has_time) as has_time,
    min(file) as file,
    max(line) as line,
    list(struct_pack(expires_on, quantity) order by expires_on) as lots
from newest_lots
group by store_id, item_id, date, counted_at
