with

planned as not materialized (select * from {{ ref('planned_days') }} where date is not null),

kitchen as not materialized (select * from {{ ref('kitchen_days') }}),

plans as (select * exclude (note) from {{ ref('kitchen_plans') }}),

margins as (select * from {{ ref('item_margins') }}),

passed_through as (
    select
        planned.store_id,
        planned.item_id,
        planned.date,
        planned.is_open,
        planned.forecast,
        planned.batch_size,
        planned.service_level,
        1 as shelf_life_days,
        0::double as opening_stock,
        0::double as ordered,
        planned.quantity as advised,
        planned.quantity,
        planned.quantity_least_cost,
        planned.quantity_waste_capped,
        planned.quantity_shortage_capped,
        planned.expected_waste,
        planned.expected_shortage,
        0::double as expected_switched,
        planned.quantity_waste_capped > 0 or planned.forecast = 0 as is_waste_cap_met
    from planned
    anti join kitchen on planned.store_id = kitchen.store_id and planned.item_id = kitchen.item_id
),

-- If the kitchen only added orders to the single day's quantity, the expected waste and shortage
-- that were worked out exactly for that quantity still hold.
decided as (
    select
        plans.* exclude (quantities, shortages, wastes, expected_waste, expected_shortage),
        kitchen.is_open,
        kitchen.forecast,
        kitchen.batch_size,
        kitchen.service_level,
        kitchen.shelf_life_days,
        kitchen.min_quantity,
        kitchen.ordered,
        kitchen.override_reason,
        coalesce(planned.expected_waste, plans.expected_waste) as expected_waste,
        coalesce(planned.expected_shortage, plans.expected_shortage) as expected_shortage
    from plans
    inner join kitchen
        on
            plans.store_id = kitchen.store_id
            and plans.item_id = kitchen.item_id
            and plans.date = kitchen.date
    left join planned
        on
            plans.store_id = planned.store_id
            and plans.item_id = planned.item_id
            and plans.date = planned.date
            and kitchen.shelf_life_days = 1
            and plans.expected_switched = 0
            and abs(plans.quantity - kitchen.ordered - planned.quantity) < 0.000001
),

days as (
    select * from passed_through
    union all by name
    select * from decided
)

select
    days.*,
    forecasts.quantity_if_offered,
    (margins.price - margins.cost)
    * (days.forecast + days.ordered - days.expected_shortage + days.expected_switched)
    - (margins.cost - margins.recovery) * days.expected_waste as expected_profit,
    coalesce(
        days.quantity - days.batch_size > greatest(
            days.ordered + forecasts.most_expected * days.shelf_life_days, days.min_quantity
        ) and forecasts.most_expected is not null,
        false
    ) as is_unusual_quantity
from days
left join margins on days.store_id = margins.store_id and days.item_id = margins.item_id
left join planned as forecasts
    on
        days.store_id = forecasts.store_id
        and days.item_id = forecasts.item_id
        and days.date = forecasts.date
