{{ config(post_hook="{{ shikomi.record_method_run() }}") }}

with

models as (select * from {{ ref('driver_models') }}),

fitted as (select * from {{ ref('fitted_items') }}),

days as (select * from {{ ref('store_day_conditions') }} where is_recent),

sold as (select * from {{ ref('item_days') }}),

items as (select * from {{ ref('item_list') }}),

dates as (select * from {{ ref('run_dates') }}),

inputs as (
    select
        unnest([
            'temperature_diff', 'solar_diff', 'humidity', 'precipitation', 'holiday', 'event',
            'discount_rate', 'promotion'
        ]) as factor
),

used as (select distinct store_id, unnest(factors) as factor from fitted),

fitted_stores as (select distinct store_id from fitted),

unused as (
    select fitted_stores.store_id, inputs.factor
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

item_notes as ({{ stored_notes('models', 'store_id') }}),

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
),

notes as (
    select * from item_notes

    union all by name

    {{ stored_notes(ref('cluster_model')) }}

    union all by name

    {{ failed_fits(by_store=['driver_models'], for_chain=['cluster_model']) }}

    union all by name

    select
        if(items.is_made, 'driver_item_unseen', 'driver_item_not_made') as code,
        unseen.store_id,
        unseen.item_id
    from unseen
    inner join items on unseen.item_id = items.item_id

    union all by name

    select
        'factors_unused' as code,
        store_id,
        json_object('factors', list(factor order by factor)) as params
    from unused
    group by store_id

    union all by name

    select
        'weather_factor_unknown' as code,
        store_id,
        json_object('days', days_missing, 'all_days', days) as params
    from weather_gaps
    -- The first day has no day before it to differ from.
    where days_missing > 1

    union all by name

    select
        'temperature_by_maximum' as code, store_id, json_object('days', days_by_maximum) as params
    from weather_gaps
    where days_by_maximum > 0

    union all by name

    select 'no_drivers' as code, json_object('days', {{ setting('driver_min_days') }}) as params
    where not exists (select 1 from fitted)
)

{{ worded('notes') }}
