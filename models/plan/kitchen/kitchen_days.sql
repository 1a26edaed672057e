with

planned as not materialized (select * from {{ ref('planned_days') }}),

items as (select * from {{ ref('item_list') }}),

margins as (select * from {{ ref('item_margins') }}),

stores as (select * from {{ ref('store_list') }}),

dates as (select * from {{ ref('run_dates') }}),

logged as (select * from {{ source('ledger', 'forecast_log') }}),

entries as (
    select store_id, item_id, date, quantity as ordered from {{ ref('stg_orders') }}
    union all by name
    select store_id, item_id, date, quantity as override, reason, store_id is null as is_for_all
    from {{ ref('stg_overrides') }}
),

-- Orders add up. A store's own override wins over one for all stores.
requests as (
    select
        stores.store_id,
        entries.item_id,
        entries.date,
        sum(entries.ordered) as ordered,
        arg_min(entries.override, entries.is_for_all) as override,
        arg_min_null(entries.reason, entries.is_for_all) as override_reason
    from entries
    inner join stores on coalesce(entries.store_id, stores.store_id) = stores.store_id
    inner join items on entries.item_id = items.item_id and items.is_made
    inner join dates on entries.date > dates.as_of and entries.date <= dates.horizon_end
    group by all
),

limited as (select distinct store_id, component_id from {{ ref('capacity_days') }}),

touched as (
    select stores.store_id, items.item_id from items
    cross join stores
    where items.shelf_life_days > 1 or items.lead_days > 0 or items.min_quantity > 0
    union distinct
    select store_id, item_id from requests
    union distinct
    select store_id, component_id from limited
    union distinct
    select limited.store_id, uses.item_id from limited
    inner join {{ ref('recipe_uses') }} as uses on limited.component_id = uses.component_id
    union distinct
    select store_id, unnest([item_id, other_item_id]) from {{ ref('switch_rates') }}
    where {{ setting('plan_policy') }} = 'most_profit'
),

forecasts as (
    select planned.* from planned
    semi join touched on planned.store_id = touched.store_id and planned.item_id = touched.item_id
),

-- An item that is ordered or overridden is made even if it has no forecast.
days as (
    select * from forecasts
    full join requests using (store_id, item_id, date)  -- noqa: ST07
),

-- It is too late to change a day within an item's lead time, so that day keeps the quantity of the
-- last plan that was made in time. A run with --retrain ignores earlier plans.
fixed as (
    select
        logged.store_id, logged.item_id, logged.date, arg_max(logged.planned, logged.as_of) as fixed
    from logged
    inner join items on logged.item_id = items.item_id
    inner join dates on logged.date > dates.as_of and logged.date <= dates.as_of + items.lead_days
    where logged.as_of < logged.date - items.lead_days and not {{ setting('retrain') }}
    group by all
)

select
    days.store_id,
    days.item_id,
    days.date,
    dates.as_of,
    coalesce(days.is_open, false) as is_open,
    coalesce(days.forecast, 0) as forecast,
    days.demand_points,
    days.quantity_least_cost,
    days.quantity_waste_capped,
    days.quantity_shortage_capped,
    coalesce(days.service_levels, (select any_value(planned.service_levels) from planned), [0.5])
        as service_levels,
    days.quantities,
    coalesce(
        max(days.batch_size) over (partition by days.store_id, days.item_id), items.batch_size, 1
    ) as batch_size,
    coalesce(days.service_level, margins.critical_ratio, {{ setting('service_level') }})
        as service_level,
    coalesce(days.ordered, 0) as ordered,
    days.override,
    days.override_reason,
    fixed.fixed,
    items.shelf_life_days,
    items.lead_days,
    items.min_quantity,
    margins.price,
    margins.cost,
    margins.recovery
from days
cross join dates
inner join items on days.item_id = items.item_id
inner join margins on days.store_id = margins.store_id and days.item_id = margins.item_id
left join fixed
    on days.store_id = fixed.store_id and days.item_id = fixed.item_id and days.date = fixed.date
