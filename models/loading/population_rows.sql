{{ config(materialized='view') }}

select
    mesh_code::varchar as mesh_code,
    latitude::double as latitude,
    longitude::double as longitude,
    observed_at::timestamp as observed_at,
    population::decimal(18, 6) as population,
    age_group::varchar as age_group,
    file,
    line,
    recency,
    hash(mesh_code::varchar, latitude::double, longitude::double, observed_at::timestamp::date)
        as place_day
from {{ input_rows(
    'population',
    ['observed_at', 'population'],
    [
        'population::double >= 0',
        'abs(latitude::double) <= 90',
        'mesh_code is not null or (latitude is not null and longitude is not null)',
    ],
) }}
