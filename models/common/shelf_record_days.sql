with

counts as (select * from {{ ref('stg_stock') }}),

batches as (select * from {{ ref('stg_production') }}),

days as (select * from {{ ref('store_days') }}),

entries as (
    select store_id, date, hash(item_id, counted_at, quantity, has_time) as entry from counts
    union all
    select store_id, date, hash(item_id, produced_at, quantity) as entry from batches
),

recorded as (select store_id, date, sum(entry) as entries from entries group by all)

select
    recorded.store_id,
    recorded.date,
    coalesce(days.has_times, false) as has_times,
    coalesce(days.line_count, 0) as line_count,
    hash(recorded.entries, days.fingerprint) as fingerprint
from recorded
left join days on recorded.store_id = days.store_id and recorded.date = days.date
