{{ config(materialized='view') }}

{%- set recent_days = 730 %}

with

days as (
    select * from {{ ref('stockout_days') }}
    qualify date > max(date) over (partition by store_id) - {{ recent_days }}
),

grid as (select * from {{ ref('item_day_grid') }}),

items as (select * from {{ ref('item_list') }}),

-- Nobody records a stock-out while the store is shut, so those hours would pass for stocked.
open_hours as (
    select hours.* from {{ ref('shelf_hours') }} as hours
    inner join days on hours.store_id = days.store_id and hours.date = days.date
    where coalesce({{ has_hour('days.stated_hours', 'hours.clock_hour') }}, true)
)

select
    grid.store_id,
    grid.item_id,
    grid.date,
    items.category,
    grid.discount_rate,
    open_hours.hour,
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
