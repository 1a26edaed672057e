{{ config(materialized='fingerprinted') }}

{%- set measures = ['temperature', 'precipitation', 'humidity', 'cloud_cover', 'wind_speed'] %}

with

grid as (select * from {{ ref('hourly_grid') }}),

weather as (select * from {{ ref('stg_weather_hourly') }}),

weather_days as (select * from {{ ref('hourly_weather_days') }}),

levels as (select * from {{ ref('hourly_weather_levels') }}),

days as ({{ unbuilt('hourly_days') }}),

sources as (select distinct store_id, place_id, priority from weather_days),

hours as (
    select grid.store_id, grid.date, grid.hour from grid
    semi join days on grid.store_id = days.store_id and grid.date = days.date
),

-- This has to be materialized. Otherwise DuckDB joins every store to every place's weather by the
-- hour alone.
store_hours as materialized (
    select hours.store_id, hours.hour, sources.place_id, sources.priority
    from hours
    inner join sources on hours.store_id = sources.store_id
),

-- A row also stands for the two hours after its own, which bridges short gaps and forecasts
-- in three-hour steps.
readings as (
    select
        hash(weather.store_id, weather.latitude, weather.longitude) as place_id,
        {{ hour_from('weather.valid_at') }} + to_hours(ages.age) as hour,
        weather.* exclude (store_id, latitude, longitude, condition)
    from weather
    cross join range(3) as ages (age)
    where
        weather.valid_at >= (select min(days.date) - 1 from days)
        and {{ is_known_by_as_of('weather.issued_at') }}
),

-- Best is the nearest source, then the row for the nearest time, then the newest issue.
known as (
    select
        store_hours.store_id,
        store_hours.hour,
        readings.* exclude (place_id, hour),
        (store_hours.priority::bigint << 56)
        - (date_diff('second', readings.valid_at, store_hours.hour) << 40)
        + coalesce(date_diff('second', timestamp '1900-01-01', readings.issued_at), 0) as rank
    from readings
    inner join store_hours
        on readings.place_id = store_hours.place_id and readings.hour = store_hours.hour
    where coalesce(readings.issued_at < store_hours.hour, true)
),

best as (
    select
        store_id,
        hour,
        {%- for name in measures %}
        arg_max({{ name }}, rank)::float as {{ name }},
        {%- endfor %}
        arg_max(is_wet, rank) as is_wet
    from known
    group by store_id, hour
),

-- For the levels, the day's weather stands in where the hour has none.
joined as (
    select
        hours.*,
        best.* exclude (store_id, hour),
        coalesce(best.temperature, days.day_temperature) as warmth,
        coalesce(best.precipitation, best.is_wet::integer, days.day_precipitation / 24) as rain
    from hours
    inner join days on hours.store_id = days.store_id and hours.date = days.date
    left join best on hours.store_id = best.store_id and hours.hour = best.hour
),

starts as (
    select
        list(starts_at::float) filter (where measure = 'temperature') as temperatures,
        list(starts_at::float) filter (where measure = 'precipitation') as rains
    from levels
)

select
    joined.* exclude (warmth, rain),
    list_sum([joined.warmth >= edge for edge in starts.temperatures])::tinyint as temperature_level,
    list_sum([joined.rain >= edge for edge in starts.rains])::tinyint as rain_level
from joined
cross join starts
