with

outcomes as (select * from {{ ref('shelf_outcomes') }}),

items as (select * from {{ ref('item_list') }}),

calendar as (select * from {{ ref('store_calendar') }}),

weather as (select * from {{ ref('store_weather') }}),

-- The averages in shelf_days follow from these columns, and are slow to work out.
days as (
    select
        outcomes.store_id,
        outcomes.date,
        sum(hash(
            outcomes.item_id, items.category, outcomes.stock, outcomes.restocked, outcomes.sold,
            outcomes.sold_before, outcomes.store_sold_before, outcomes.waste::float
        ))::varchar as fingerprint
    from outcomes
    left join items on outcomes.item_id = items.item_id
    where outcomes.is_learned
    group by all
)

select
    days.*,
    calendar.is_day_off,
    {{ shelf_weather('weather') }}
from days
left join calendar on days.store_id = calendar.store_id and days.date = calendar.date
left join weather on days.store_id = weather.store_id and days.date = weather.date
