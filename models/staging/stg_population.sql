with

readings as not materialized (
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
),

-- Sorting a whole feed is slow, so only the places and days that stand in several files are sorted.
shared as (
    select place_day from readings
    group by place_day
    having min(recency) < max(recency)
)

select readings.* exclude (recency, place_day) from readings
anti join shared on readings.place_day = shared.place_day

union all

select readings.* exclude (recency, place_day) from readings
semi join shared on readings.place_day = shared.place_day
qualify readings.recency = max(readings.recency) over (
    partition by
        readings.mesh_code, readings.latitude, readings.longitude, readings.observed_at,
        readings.age_group
)
