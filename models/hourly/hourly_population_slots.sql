{{ config(materialized='fingerprinted') }}

{%- set cells = cell_names().split() %}

with

readings as (select * from {{ ref('stg_population') }}),

population_days as (select * from {{ ref('hourly_population_days') }}),

days as ({{ unbuilt('hourly_days') }}),

wanted as (
    select population_days.*, days.open_hours
    from population_days
    inner join days on population_days.store_id = days.store_id and population_days.date = days.date
),

-- A reading is a feature of the next hour's forecast, since it arrives too late for its own hour.
served as (
    select
        hash(mesh_code, latitude, longitude) as place_id,
        date_trunc('hour', observed_at) + interval 1 hour as hour,
        {{ date_of_hour("date_trunc('hour', observed_at) + interval 1 hour") }} as date,
        observed_at,
        population
    from readings
    where
        observed_at >= (select min(wanted.date) - 1 from wanted)
        and {{ is_known_by_as_of('observed_at') }}
),

-- Summed over age groups and places in the cell.
moments as (
    select
        wanted.store_id,
        wanted.date,
        served.hour,
        {%- for name in cells %}
        sum(if(wanted.cell = {{ loop.index0 }}, served.population, null)) as {{ name }},
        {%- endfor %}
        served.observed_at
    from served
    inner join wanted on served.place_id = wanted.place_id and served.date = wanted.date
    where
        {{ has_hour('wanted.open_hours', 'hour(served.hour)') }}
        or {{ has_hour('wanted.open_hours', '((hour(served.hour) + 1) % 24)') }}
    group by all
),

slots as (
    select
        store_id,
        date,
        hour,
        {%- for name in cells %}
        avg({{ name }})::float as {{ name }},
        {%- endfor %}
        (minute(observed_at) // {{ setting('population_slot_minutes') }})::tinyint as slot
    from moments
    group by all
),

hours as (
    select
        store_id,
        date,
        {%- for name in cells %}
        arg_min({{ name }}, slot) as first_{{ name }},
        arg_max({{ name }}, slot) as newest_{{ name }},
        {%- endfor %}
        hour
    from slots
    group by store_id, date, hour
)

select * from hours
