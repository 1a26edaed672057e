with

periods as (select * from {{ ref('sold_out_periods') }}),

days as (select * from {{ ref('store_days') }}),

freshness as (select * from {{ ref('store_freshness') }}),

open_days as (select * from {{ ref('store_open_days') }}),

calendar as (select * from {{ ref('store_calendar') }}),

weather as (select * from {{ ref('store_weather') }}),

grid as (select * from {{ ref('item_day_grid') }}),

items as (select * from {{ ref('item_list') }}),

shelf_records as (select * from {{ ref('shelf_record_days') }}),

period_days as (
    select
        store_id,
        date,
        min(date) filter (where source = 'stockouts') as recorded_date,
        sum(hash(item_id, started_at, ended_at)) as periods
    from periods
    group by store_id, date
),

stores as (select store_id, min(recorded_date) as recorded_from from period_days group by store_id),

item_hashes as (
    select
        grid.store_id,
        grid.date,
        sum(hash(grid.item_id, items.category, grid.learned_quantity::float)) as items
    from grid
    inner join stores on grid.store_id = stores.store_id
    inner join items on grid.item_id = items.item_id
    where items.is_made and grid.unusual_reason is null
    group by all
)

select
    days.store_id,
    days.date,
    if(stores.recorded_from is null, 'stock', 'stockouts') as evidence,
    open_days.stated_hours,
    calendar.weekday,
    calendar.is_day_off,
    weather.temperature_mean,
    weather.precipitation,
    hash(days.fingerprint, period_days.periods, item_hashes.items) as fingerprint
from days
inner join stores on days.store_id = stores.store_id
inner join freshness on days.store_id = freshness.store_id
inner join item_hashes on days.store_id = item_hashes.store_id and days.date = item_hashes.date
inner join open_days on days.store_id = open_days.store_id and days.date = open_days.date
inner join calendar on days.store_id = calendar.store_id and days.date = calendar.date
left join weather on days.store_id = weather.store_id and days.date = weather.date
left join period_days on days.store_id = period_days.store_id and days.date = period_days.date
left join shelf_records on days.store_id = shelf_records.store_id and days.date = shelf_records.date
where
    days.has_times
    and days.date <= freshness.last_complete_date
    -- On a day without records, a shelf that was empty would pass for stocked.
    and (days.date >= stores.recorded_from or shelf_records.date is not null)
