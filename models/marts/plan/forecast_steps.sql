with

steps as (
    select
        store_id,
        item_id,
        date,
        generate_subscripts(steps, 1)::integer as position,
        unnest(steps, recursive := true)
    from {{ ref('planned_days') }}
),

named as ({{ with_names('steps') }})

select store_id, store_name, item_id, item_name, date, position, step, forecast, weight
from named
