select
    mesh_code::varchar as mesh_code,
    latitude::double as latitude,
    longitude::double as longitude,
    observed_at::timestamp as observed_at,
    population::decimal(18, 6) as population,
    age_group::varchar as age_group
from {{ input_rows('population') }}
