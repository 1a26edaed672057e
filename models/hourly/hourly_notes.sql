{{ config(post_hook="{{ shikomi.record_method_run() }}") }}

with

store_list as (select * from {{ ref('store_list') }}),

store_days as (select * from {{ ref('store_days') }}),

hourly_stores as (select * from {{ ref('hourly_stores') }}),

grid as (select * from {{ ref('hourly_grid') }}),

weather as (select * from {{ ref('hourly_weather') }}),

slots as (select * from {{ ref('hourly_population_slots') }}),

scores as (select * from {{ ref('hourly_scores') }}),

results as (select * from {{ ref('hourly_results') }}),

hours as (
    select
        grid.*,
        coalesce(
            weather.temperature, weather.precipitation, weather.humidity, weather.cloud_cover,
            weather.wind_speed, weather.is_wet::integer
        ) is not null as has_weather,
        list_count([{{ each_cell('slots.newest') }}]) as known_cells,
        max(known_cells) over (partition by grid.store_id) as most_cells
    from grid
    inner join weather on grid.store_id = weather.store_id and grid.hour = weather.hour
    left join slots on grid.store_id = slots.store_id and grid.hour = slots.hour
),

coverage as (
    select
        store_id,
        max(most_cells) as cell_count,
        count(*) as open_hours,
        count(distinct date) filter (where not is_next) as trading_days,
        count(*) filter (where has_weather) as weather_hours,
        count(*) filter (where known_cells < most_cells) as population_gap_hours,
        count(*) filter (where loaded_share = 1 and sales is null and not is_implausible)
            as unmeasured_hours,
        list(strftime(hour, '%Y-%m-%d %H:%M') order by hour desc) filter (where is_implausible)
            as implausible_hours,
        count(*) filter (where hour(hour) < 4 and sales > 0) as night_hours,
        bool_or(is_next and known_cells = 0) as is_next_hour_blind
    from hours
    group by store_id
),

stores as (
    select
        hourly_stores.*,
        coverage.* exclude (store_id),
        store_list.latitude is not null and store_list.longitude is not null as has_coordinates,
        hourly_stores.store_id in (
            select results.store_id from results
            where results.is_next
        ) as has_forecast
    from hourly_stores
    inner join coverage on hourly_stores.store_id = coverage.store_id
    inner join store_list on hourly_stores.store_id = store_list.store_id
),

notes as (
    {{ failed_fits(for_chain=['hourly_models', 'hourly_scores']) }}

    union all by name

    select
        'days_without_times' as code,
        store_id,
        json_object('days', count(*) filter (where not has_times), 'all_days', count(*)) as params
    from store_days
    where is_trading
    group by store_id
    having not bool_and(has_times)

    union all by name

    select
        'hours_without_amount' as code,
        store_id,
        json_object('hours', unmeasured_hours) as params
    from stores
    where unmeasured_hours > 0

    union all by name

    select
        'hours_implausible' as code,
        store_id,
        json_object('hours', implausible_hours) as params
    from stores
    where implausible_hours is not null

    union all by name

    select
        'hour_cut_short' as code,
        store_id,
        json_object('last_sold_at', strftime(last_sold_at, '%Y-%m-%d %H:%M')) as params
    from stores
    where last_hour_share < 1 and has_forecast

    union all by name

    select
        if(has_forecast, 'hours_behind', 'no_next_hour') as code,
        store_id,
        json_object('last_date', last_date) as params
    from stores
    where not has_forecast or last_date < chain_last_date

    union all by name

    select
        'hours_of_new_store' as code,
        store_id,
        json_object('days', trading_days) as params
    from stores
    where first_date > chain_last_date - 28

    union all by name

    select
        if(
            {{ setting('day_starts_at') }} = time '00:00',
            'night_counts_to_next_day',
            'night_counts_to_day_before'
        ) as code,
        store_id
    from stores
    where night_hours > 0

    union all by name

    select if(has_coordinates, 'no_population', 'no_coordinates') as code, store_id from stores
    where cell_count = 0

    union all by name

    select
        'population_gaps' as code,
        store_id,
        json_object('hours', population_gap_hours, 'open_hours', open_hours) as params
    from stores
    where population_gap_hours > 0

    union all by name

    select 'population_late' as code, store_id from stores
    where cell_count > 0 and is_next_hour_blind

    union all by name

    select
        'no_hourly_weather' as code,
        store_id,
        json_object('hours', open_hours - weather_hours, 'open_hours', open_hours) as params
    from stores
    where weather_hours < open_hours

    union all by name

    select distinct 'no_hourly_model' as code from scores
    where model = 'usual'

    union all by name

    select distinct
        'backtest_shortened' as code,
        json_object('days', greatest(chain_last_date + 1 - test_from, 0)) as params
    from hourly_stores
    where is_test_shortened and {{ setting('hourly_test_days') }} > 0

    union all by name

    select 'no_times_of_sale' as code
    where not exists (select 1 from hourly_stores)
)

{{ worded('notes') }}
