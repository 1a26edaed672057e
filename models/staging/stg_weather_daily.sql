select
    store_id::varchar as store_id,
    date::date as date,
    temperature_mean::double as temperature_mean,
    temperature_max::double as temperature_max,
    precipitation::double as precipitation,
    humidity::double as humidity,
    solar_radiation::double as solar_radiation,
    wind_speed::double as wind_speed,
    wind_direction::varchar as wind_direction,
    snowfall::double as snowfall,
    condition::varchar as condition
from {{ input_rows('weather_daily') }}
qualify row_number() over (partition by store_id, date order by file_id desc, line desc) = 1
