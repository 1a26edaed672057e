with

models as (select * from {{ ref('driver_models') }}),

grouped as (select * from {{ ref('cluster_model') }}),

fitted as (select * from {{ ref('fitted_items') }}),

days as (select * from {{ ref('store_day_conditions') }} where is_recent),

sold as (select * from {{ ref('item_days') }}),

dates as (select * from {{ ref('run_dates') }}),

inputs (factor, input) as (
    values
    ('temperature_diff', 'temperature_mean in weather_daily'),
    ('solar_diff', 'solar_radiation in weather_daily'),
    ('humidity', 'humidity in weather_daily'),
    ('precipitation', 'precipitation in weather_daily'),
    ('holiday', 'trade on holidays, which come from the country or calendar'),
    ('event', 'events in calendar'),
    ('discount_rate', 'discount_rate in sales'),
    ('promotion', 'promotions in calendar')
),

used as (select distinct store_id, unnest(factors) as factor from fitted),

fitted_stores as (select distinct store_id from fitted),

unused as (
    select fitted_stores.store_id, inputs.factor, inputs.input
    from fitted_stores
    cross join inputs
    anti join used
        on fitted_stores.store_id = used.store_id and starts_with(used.factor, inputs.factor)
),

weather_gaps as (
    select
        store_id,
        count(*) as days,
        count(*) filter (where uses_temperature_max) as days_by_maximum,
        count(*) - least(
            nullif(count(temperature_diff_1d), 0),
            nullif(count(solar_diff_1d), 0),
            nullif(count(humidity), 0),
            nullif(count(precipitation), 0)
        ) as days_missing
    from days
    semi join fitted_stores on days.store_id = fitted_stores.store_id
    group by store_id
),

item_notes as (
    select
        store_id,
        unnest(
            from_json(model -> 'notes', '[{"item_id": "varchar", "note": "varchar"}]'),
            recursive := true
        )
    from models
),

unseen as (
    select sold.store_id, sold.item_id, max(sold.date) as last_date
    from sold
    cross join dates
    anti join fitted on sold.store_id = fitted.store_id and sold.item_id = fitted.item_id
    anti join item_notes
        on sold.store_id = item_notes.store_id and sold.item_id = item_notes.item_id
    anti join models on sold.store_id = models.store_id and models.model is null
    where sold.date <= dates.as_of
    group by all
)

select 'skipped' as kind, store_id, item_id, note from item_notes

union all

select
    'skipped' as kind,
    store_id,
    item_id,
    'Left out of drivers: it had no sale in the driver_history_days before the last fit.' as note
from unseen

union all

select
    'skipped' as kind,
    store_id,
    null as item_id,
    format(
        'Factors left out for want of data that varies: {}. They need {}.',
        string_agg(factor, ', ' order by factor),
        string_agg(input, '; ' order by factor)
    ) as note
from unused
group by store_id

union all

select
    'filled' as kind,
    store_id,
    null as item_id,
    format(
        'A weather factor is unknown on {} of {} days, which count as average days for it.',
        days_missing,
        days
    ) as note
from weather_gaps
-- The first day has no day before it to differ from.
where days_missing > 1

union all

select
    'fallback' as kind,
    store_id,
    null as item_id,
    format(
        'Temperature differences use temperature_max on {} days without temperature_mean.',
        days_by_maximum
    ) as note
from weather_gaps
where days_by_maximum > 0

union all

select
    'fallback' as kind,
    null as store_id,
    null as item_id,
    unnest(from_json(model -> 'notes', '["varchar"]')) as note
from grouped

union all

select 'warning' as kind, store_id, null as item_id, note from models
where note is not null

union all

select 'warning' as kind, null as store_id, null as item_id, note from grouped
where note is not null

union all

select
    'skipped' as kind,
    null as store_id,
    null as item_id,
    format(
        'No item has drivers. They need sales of an item over {} trading days without a long gap.',
        {{ setting('driver_min_days') }}
    ) as note
where not exists (select 1 from fitted)
