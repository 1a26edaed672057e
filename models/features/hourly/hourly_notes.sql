with

store_list as (select * from {{ ref('store_list') }}),

store_days as (select * from {{ ref('store_days') }}),

hourly_stores as (select * from {{ ref('hourly_stores') }}),

coverage as (select * from {{ ref('hourly_coverage') }}),

split as (select * from {{ ref('hourly_split') }}),

models as (select * from {{ ref('hourly_models') }}),

scores as (select * from {{ ref('hourly_scores') }}),

results as (select * from {{ ref('hourly_results') }}),

stores as (
    select
        hourly_stores.*,
        coverage.* exclude (store_id),
        store_list.latitude is not null and store_list.longitude is not null as has_coordinates,
        max(hourly_stores.last_date) over () as chain_last_date,
        hourly_stores.store_id in (
            select results.store_id from results
            where results.is_next
        ) as has_forecast
    from hourly_stores
    inner join coverage on hourly_stores.store_id = coverage.store_id
    inner join store_list on hourly_stores.store_id = store_list.store_id
),

of_sales as (
    select
        'skipped' as kind,
        store_id,
        format(
            'Sales on {} of {} days have a date and no time, so hourly forecasts cannot use them. '
            || 'Give sold_at as a timestamp.',
            count(*) filter (where not has_times), count(*)
        ) as note
    from store_days
    where is_trading
    group by store_id
    having not bool_and(has_times)

    union all

    select
        'skipped' as kind,
        store_id,
        format(
            '{} hours have sales without an amount and are left out. Give amount on every line.',
            unmeasured_hours
        ) as note
    from stores
    where unmeasured_hours > 0

    union all

    select
        'filled' as kind,
        store_id,
        format(
            'The sales stop at {}, within an hour. That hour is left out of the backtest, and the '
            || 'forecast takes its remainder to sell as usual.',
            strftime(last_sold_at, '%Y-%m-%d %H:%M')
        ) as note
    from stores
    where last_hour_share < 1 and has_forecast

    union all

    select
        if(has_forecast, 'info', 'skipped') as kind,
        store_id,
        format(
            if(
                has_forecast,
                'The last sale was on {}, before other stores''. Later hours count as unknown.',
                'There is no hourly forecast: the last sale was on {}, and one needs recent sales '
                || 'and an open hour in the next two months.'
            ),
            last_date
        ) as note
    from stores
    where not has_forecast or last_date < chain_last_date

    union all

    select
        'fallback' as kind,
        store_id,
        format(
            'The store is new, with {} days of sales. Until it has four weeks, its usual hours are '
            || 'made up from other weekdays and its forecast is rough.',
            trading_days
        ) as note
    from stores
    where first_date > chain_last_date - 28

    union all

    select
        'info' as kind,
        store_id,
        if(
            {{ setting('day_starts_at') }} = time '00:00',
            'Hours past midnight count towards the next day. If they belong to the night before, '
            || 'set day_starts_at.',
            'Hours past midnight and before day_starts_at count towards the trading day before.'
        ) as note
    from stores
    where night_hours > 0
),

of_surroundings as (
    select
        'skipped' as kind,
        store_id,
        if(
            has_coordinates,
            'No population is used. To see crowds coming, give population for the store''s 500 m '
            || 'mesh or the eight around it.',
            'No population or weather grid is used, as the store has no coordinates. Give latitude '
            || 'and longitude in stores.'
        ) as note
    from stores
    where cell_count = 0

    union all

    select
        'filled' as kind,
        store_id,
        format(
            'The population feed has gaps before {} of {} open hours. They are forecast without '
            || 'the missing cells.',
            population_gap_hours, open_hours
        ) as note
    from stores
    where population_gap_hours > 0

    union all

    select
        'warning' as kind,
        store_id,
        'There is no population for the hour before the next open one, so its forecast cannot see '
        || 'a crowd. Run again once that is loaded.' as note
    from stores
    where cell_count > 0 and is_next_hour_blind

    union all

    select
        'skipped' as kind,
        store_id,
        format(
            'There is no hourly weather for {} of {} open hours. Give weather_hourly, issued '
            || 'before the hour, for the store or a grid point within 50 km.',
            open_hours - weather_hours, open_hours
        ) as note
    from stores
    where weather_hours < open_hours
),

of_models as (
    select
        'fallback' as kind,
        'No hourly model could be fitted, so the forecast is the usual sales. One needs 14 days '
        || 'and 150 open hours before the days held out by hourly_test_days.' as note
    from scores
    where model = 'usual'

    union

    select
        'info' as kind,
        format(
            'hourly_backtest covers {} days, fewer than hourly_test_days, since the first 28 are '
            || 'kept for training.',
            greatest(last_date + 1 - test_from, 0)
        ) as note
    from split
    where is_shortened and {{ setting('hourly_test_days') }} > 0

    union

    select 'fallback' as kind, note from models
    where note is not null

    union

    select 'fallback' as kind, note from scores
    where note is not null

    union

    select
        'skipped' as kind,
        'There are no hourly forecasts. They need sales whose sold_at has a time of day.' as note
    where not exists (select 1 from hourly_stores)
)

select kind, store_id, null::varchar as item_id, note from of_sales
union all
select kind, store_id, null as item_id, note from of_surroundings
union all
select kind, null as store_id, null as item_id, note from of_models
