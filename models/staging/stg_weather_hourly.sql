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
    condition::varchar as condition
from {{ input_rows('weather_hourly') }}
