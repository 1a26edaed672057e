with

planned as ({{ with_names(ref('planned_days')) }})

select
    store_id,
    store_name,
    item_id,
    item_name,
    date,
    batch_size,
    forecast,
    service_levels,
    quantities,
    shortages
from planned
