{%- set measures = [
    'temperature_mean', 'temperature_max', 'solar_radiation', 'humidity', 'precipitation'
] -%}
{%- set lags = [1, 3, 7] -%}

with

calendar as (select * from {{ ref('store_calendar') }}),

weather as (select * from {{ ref('store_weather') }}),

given as (select * from {{ ref('stg_weather_daily') }}),

dates as (select * from {{ ref('run_dates') }}),

offers as (select * from {{ ref('item_day_offers') }}),

trade as (
    select
        store_id,
        date,
        hash(sum(hash(item_id, quantity, discount_rate, is_promotion))) as sales_fingerprint
    from offers
    group by all
),

-- Weather that was filled in must not be learned from. One flag covers all of a day's measures, so
-- on a flagged day only the measures that the input gave are used.
observed as (
    select
        weather.store_id,
        {%- for name in measures %}
        if(weather.is_filled, coalesce(own.{{ name }}, chain.{{ name }}), weather.{{ name }})
            as {{ name }},
        {%- endfor %}
        weather.date
    from weather
    left join given as own on weather.store_id = own.store_id and weather.date = own.date
    left join given as chain on chain.store_id is null and weather.date = chain.date
),

-- Every date has a row, so a lag counts calendar days, closed ones included.
differences as (
    select
        store_id,
        date,
        {%- for days in lags %}
        round(coalesce(
            temperature_mean - lag(temperature_mean, {{ days }}) over by_date,
            temperature_max - lag(temperature_max, {{ days }}) over by_date
        ), 4) as temperature_diff_{{ days }}d,
        round(solar_radiation - lag(solar_radiation, {{ days }}) over by_date, 4)
            as solar_diff_{{ days }}d,
        {%- endfor %}
        round(temperature_mean, 4) as temperature_mean,
        round(temperature_max, 4) as temperature_max,
        round(humidity, 4) as humidity,
        round(precipitation, 4) as precipitation,
        temperature_mean is null and temperature_max is not null as uses_temperature_max
    from observed
    window by_date as (partition by store_id order by date)
)

select
    calendar.store_id,
    calendar.date,
    differences.* exclude (store_id, date),
    calendar.is_holiday,
    calendar.is_event,
    trade.sales_fingerprint,
    calendar.date > dates.as_of - {{ setting('driver_history_days') }} as is_recent
from calendar
cross join dates
inner join trade on calendar.store_id = trade.store_id and calendar.date = trade.date
left join differences
    on calendar.store_id = differences.store_id and calendar.date = differences.date
