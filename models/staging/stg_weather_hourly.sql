{%- set columns = {
    'temperature': 'double', 'precipitation': 'double', 'humidity': 'double',
    'cloud_cover': 'double', 'wind_speed': 'double', 'condition': 'varchar'
} -%}

select
    store_id::varchar as store_id,
    latitude::double as latitude,
    longitude::double as longitude,
    valid_at::timestamp as valid_at,
    issued_at::timestamp as issued_at,
    {%- for name, kind in columns.items() %}
    ({{ newest(name) }})::{{ kind }} as {{ name }}{% if not loop.last %},{% endif %}
    {%- endfor %}
from {{ input_rows(
    'weather_hourly',
    ['valid_at'],
    ['temperature::double between -90 and 60', 'precipitation::double >= 0'],
) }}
group by all
