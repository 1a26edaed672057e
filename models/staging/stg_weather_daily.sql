{%- set columns = {
    'temperature_mean': 'double', 'temperature_max': 'double', 'precipitation': 'double',
    'humidity': 'double', 'solar_radiation': 'double', 'wind_speed': 'double',
    'wind_direction': 'varchar', 'snowfall': 'double', 'condition': 'varchar'
} -%}

select
    store_id::varchar as store_id,
    date::date as date,
    {%- for name, kind in columns.items() %}
    ({{ newest(name) }})::{{ kind }} as {{ name }}{% if not loop.last %},{% endif %}
    {%- endfor %}
from {{ input_rows(
    'weather_daily',
    ['date'],
    ['temperature_mean::double between -90 and 60', 'precipitation::double >= 0'],
) }}
group by all
