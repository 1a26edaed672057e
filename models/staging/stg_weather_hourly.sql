{%- set measures = [
    'temperature', 'precipitation', 'humidity', 'cloud_cover', 'wind_speed', 'condition'
] -%}

with

given as not materialized (
    select
        store_id::varchar as store_id,
        latitude::double as latitude,
        longitude::double as longitude,
        valid_at::timestamp as valid_at,
        issued_at::timestamp as issued_at,
        temperature::double as temperature,
        precipitation::double as precipitation,
        humidity::double as humidity,
        cloud_cover::double as cloud_cover,
        wind_speed::double as wind_speed,
        condition::varchar as condition,
        line,
        recency,
        hash(
            store_id::varchar, latitude::double, longitude::double, valid_at::timestamp,
            issued_at::timestamp
        ) as forecast
    from {{ input_rows(
        'weather_hourly',
        ['valid_at'],
        ['temperature::double between -90 and 60', 'precipitation::double >= 0'],
    ) }}
),

repeats as (
    select forecast from given
    group by forecast
    having count(*) > 1
),

repeated as (
    select given.* from given
    semi join repeats on given.forecast = repeats.forecast
),

hours as (
    select given.* exclude (line, recency, forecast) from given
    anti join repeats on given.forecast = repeats.forecast

    union all

    select
        store_id,
        latitude,
        longitude,
        valid_at,
        issued_at,
        {%- for name in measures %}
        {{ newest(name) }} as {{ name }}{% if not loop.last %},{% endif %}
        {%- endfor %}
    from repeated
    group by all
)

select
    *,
    regexp_matches(
        condition,
        '(?i)rain|drizzle|shower|snow|sleet|storm|hail|thunder'
        || '|雨|雪|みぞれ|あられ|ひょう|雷|降水|霙|霰|雹'
    ) as is_wet
from hours
