with

readings as not materialized (select * from {{ ref('population_rows') }}),

shared as (select * from {{ ref('population_shared_days') }})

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
