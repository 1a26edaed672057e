with

days as (select * from {{ ref('store_days') }}),

stores as (select * from {{ ref('stg_stores') }}),

records as (select * from {{ ref('shelf_record_days') }}),

discards as (
    select store_id, date, sum(hash(item_id, quantity)) as entries from {{ ref('stg_waste') }}
    group by all
),

stockouts as (
    select store_id, sum(distinct hash(item_id)) as items from {{ ref('stg_stockouts') }}
    group by all
)

select
    days.store_id,
    days.date,
    greatest(
        coalesce(
            {{ closing_time('days.date', 'stores') }},
            date_trunc('hour', days.last_sold_at) + interval 1 hour
        ),
        days.last_sold_at
    ) as ends_at,
    hash(
        days.fingerprint, records.entries, discards.entries, stockouts.items, stores.opens_at,
        stores.closes_at, {{ setting('day_starts_at') }}
    ) as fingerprint
from days
inner join records on days.store_id = records.store_id and days.date = records.date
left join stores on days.store_id = stores.store_id
left join discards on days.store_id = discards.store_id and days.date = discards.date
left join stockouts on days.store_id = stockouts.store_id
where days.is_trading and days.has_times
