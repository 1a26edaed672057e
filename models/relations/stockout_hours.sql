{{ config(materialized='view') }}

with

days as (select * from {{ ref('stockout_days') }}),

grid as (select * from {{ ref('item_day_grid') }}),

sold as (select * from {{ ref('item_hours') }}),

periods as (select * from {{ ref('sold_out_periods') }}),

items as (select * from {{ ref('item_list') }}),

period_hours as (
    select
        *,
        unnest(range(date_trunc('hour', started_at), ended_at, interval 1 hour)) as hour
    from periods
),

entries as (
    select store_id, item_id, date, hour, quantity, 0 as seconds_out from sold
    union all
    select
        store_id,
        item_id,
        date,
        hour,
        0 as quantity,
        date_diff('second', greatest(started_at, hour), least(ended_at, hour + interval 1 hour))
            as seconds_out
    from period_hours
),

-- Nobody records a stock-out while the store is shut, so those hours would pass for stocked.
open_hours as (
    select
        entries.store_id,
        entries.item_id,
        entries.date,
        date_diff('hour', entries.date::timestamp, entries.hour) as clock_hour,
        sum(entries.quantity)::double as quantity,
        least(sum(entries.seconds_out) / 3600, 1) as sold_out_share
    from entries
    inner join days on entries.store_id = days.store_id and entries.date = days.date
    where coalesce({{ has_hour('days.stated_hours', 'hour(entries.hour)') }}, true)
    group by all
)

select
    grid.store_id,
    grid.item_id,
    grid.date,
    items.category,
    grid.discount_rate,
    open_hours.clock_hour,
    -- What was ordered ahead is taken out of the day's hours in proportion.
    coalesce(open_hours.quantity * grid.learned_quantity / nullif(grid.quantity, 0), 0) as quantity,
    coalesce(open_hours.sold_out_share, 0) as sold_out_share
from grid
semi join days on grid.store_id = days.store_id and grid.date = days.date
inner join items on grid.item_id = items.item_id
left join open_hours
    on
        grid.store_id = open_hours.store_id
        and grid.item_id = open_hours.item_id
        and grid.date = open_hours.date
where items.is_made and grid.unusual_reason is null
