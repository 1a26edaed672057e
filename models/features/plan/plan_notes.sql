with

planned as (select * from {{ ref('planned_days') }}),

store_models as (select * from {{ ref('daily_store_models') }}),

boosters as (select * from {{ ref('daily_boosters') }}),

ensemble as (select * from {{ ref('daily_ensemble') }}),

backtests as (select * from {{ ref('ensemble_backtests') }}),

demand as (select * from {{ ref('item_day_demand') }}),

open_days as (select * from {{ ref('store_open_days') }}),

periods as (select * from {{ ref('sold_out_periods') }}),

stores as (select * from {{ ref('store_list') }}),

failures as (
    select store_id, note from planned
    union distinct
    select store_id, note from store_models
    union distinct
    select store_id, note from backtests
    union distinct
    select null as store_id, note from boosters
    union distinct
    select null as store_id, note from ensemble
),

prophets as (
    select store_id, unnest(json_keys(model, '$.prophet')) as item_id from store_models
),

series as (
    select
        store_id,
        item_id,
        bool_and(service_level = 0) as has_no_margin,
        count(*) filter (where quantity_waste_capped = 0 and forecast > 0) as days_over_cap
    from planned
    group by all
),

sold as (
    select store_id, item_id, max(date) filter (where quantity > 0) as date
    from demand
    group by all
),

habits as (
    select
        store_id,
        if(closed_by = 'weekday', dayname(date) || 's', date::text) as days,
        min(date) as first_date
    from open_days
    where closed_by in ('weekday', 'holiday')
    group by all
)

select 'fallback' as kind, store_id, null as item_id, note
from failures
where note is not null

union all

select
    'fallback' as kind,
    series.store_id,
    series.item_id,
    format(
        'No Prophet forecast: it needs {} days of history and a fit that ends. '
        || 'Smoothing stands in.',
        {{ setting('prophet_min_days') }}
    ) as note
from series
anti join prophets on series.store_id = prophets.store_id and series.item_id = prophets.item_id

union all

select
    'fallback' as kind,
    null as store_id,
    null as item_id,
    'There is too little history for LightGBM. Smoothing stands in.' as note
where (select count(*) from boosters where fold = 'forecast' and model <> '{}') = 0

union all

select
    'fallback' as kind,
    null as store_id,
    null as item_id,
    'There is too little history for backtests, so weights and ranges are not calibrated.' as note
where not exists (select 1 from ensemble)

union all

select
    'skipped' as kind,
    sold.store_id,
    sold.item_id,
    format(
        'Not forecast: last sold on {}, longer ago than item_gone_after_days.', sold.date
    ) as note
from sold
anti join series on sold.store_id = series.store_id and sold.item_id = series.item_id
where sold.date is not null

union all

select
    'filled' as kind,
    store_id,
    item_id,
    format(
        'Demand was raised by {:.0f} units for sold-out hours on {} days. {} days sold out '
        || 'throughout were left out.',
        coalesce(sum((demand - quantity)::decimal(18, 4)), 0)::double,
        count(demand),
        count(*) - count(demand)
    ) as note
from demand
where sold_out_share > 0
group by store_id, item_id

union all

select
    'skipped' as kind,
    store_id,
    null as item_id,
    'Demand is not corrected for sold-out hours, because the sales have no time of day.' as note
from stores
where not has_times and store_id in (select periods.store_id from periods)

union all

select
    'info' as kind,
    store_id,
    null as item_id,
    format(
        'Taken to be shut as usual, with a forecast of 0, on {}.',
        string_agg(days, ', ' order by first_date)
    ) as note
from habits
group by store_id

union all

select
    'warning' as kind,
    store_id,
    item_id,
    'Its cost is not below its price, so least_cost makes none. Check both in items.' as note
from series
where has_no_margin

union all

select
    'warning' as kind,
    store_id,
    item_id,
    format(
        'On {} days even one batch would pass waste_cap, so the plan is 0. Raise waste_cap.',
        days_over_cap
    ) as note
from series
where days_over_cap > 0 and {{ setting('plan_policy') }} = 'waste_capped'
