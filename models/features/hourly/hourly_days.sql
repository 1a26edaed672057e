with

stores as (select * from {{ ref('hourly_stores') }}),

schedule as (select * from {{ ref('hourly_schedule') }}),

calendar as (select * from {{ ref('store_calendar') }}),

daily_weather as (select * from {{ ref('store_weather') }}),

weather as (select * from {{ ref('hourly_weather_days') }}),

population as (select * from {{ ref('hourly_population_days') }}),

conditions as (select * from {{ ref('hourly_conditions') }}),

levels as (select * from {{ ref('hourly_weather_levels') }}),

-- Delayed sales can put the next hour past the calendar's end, where only weekends are known.
days as (
    select
        schedule.*,
        coalesce(today.is_day_off, isodow(schedule.date) >= 6) as is_day_off,
        coalesce(tomorrow.is_day_off, isodow(schedule.date + 1) >= 6) as is_before_day_off,
        coalesce(yesterday.is_day_off, isodow(schedule.date - 1) >= 6) as is_after_day_off,
        coalesce(today.is_holiday, false) as is_holiday,
        coalesce(today.is_event, false) as is_event,
        coalesce(today.is_promotion, false) as is_promotion,
        coalesce(daily_weather.temperature_mean, daily_weather.temperature_max)::float
            as day_temperature,
        daily_weather.precipitation::float as day_precipitation
    from schedule
    left join calendar as today on schedule.store_id = today.store_id and schedule.date = today.date
    left join calendar as tomorrow
        on schedule.store_id = tomorrow.store_id and schedule.date + 1 = tomorrow.date
    left join calendar as yesterday
        on schedule.store_id = yesterday.store_id and schedule.date - 1 = yesterday.date
    left join daily_weather
        on schedule.store_id = daily_weather.store_id and schedule.date = daily_weather.date
),

inputs as (
    select store_id, date, 'day' as input, hash(*columns(*)) as fingerprint from days
    union all
    select store_id, last_date, 'end' as input, hash(last_hour, last_hour_share) from stores
    union all
    select store_id, date, 'weather' as input, hash(date, priority, fingerprint) from weather
    union all
    select store_id, date, 'population' as input, hash(date, cell, fingerprint) from population
),

histories as (
    select
        store_id,
        date,
        bool_or(input = 'population') as has_population,
        sum(sum(fingerprint)) over (partition by store_id order by date) as fingerprint
    from inputs
    group by store_id, date
),

rules as (
    select
        hash(
            (select sum(hash(*columns(*))) from conditions),
            (select sum(hash(*columns(*))) from levels),
            {{ setting('day_starts_at') }},
            {{ setting('sales_delay_hours') }},
            {{ setting('population_slot_minutes') }}
        ) as fingerprint
)

select
    days.* exclude (sales_fingerprint),
    case
        when days.is_day_off then 'day_off'
        when days.is_before_day_off then 'before_day_off'
        when days.is_after_day_off then 'after_day_off'
        else 'working_day'
    end as day_type,
    histories.has_population,
    hash(days.store_id, days.date, stores.measure, histories.fingerprint, rules.fingerprint)
        as fingerprint
from days
inner join stores on days.store_id = stores.store_id
inner join histories on days.store_id = histories.store_id and days.date = histories.date
cross join rules
