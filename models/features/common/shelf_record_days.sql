with

counts as (select * from {{ ref('stg_stock') }}),

batches as (select * from {{ ref('stg_production') }}),

entries as (
    select store_id, date, hash(item_id, counted_at, quantity, has_time) as entry from counts
    union all
    select store_id, date, hash(item_id, produced_at, quantity) as entry from batches
)

select store_id, date, sum(entry) as entries from entries group by all
