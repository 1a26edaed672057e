{{ config(materialized='view') }}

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
