with

planned as ({{ with_names(ref('planned_days')) }})

select
    store_id,
    store_name,
    item_id,
    item_name,
    date,
    quantity,
    quantity_least_cost,
    quantity_waste_capped,
    quantity_shortage_capped,
    expected_waste,
    expected_shortage,
    forecast,
    batch_size,
    service_level,
    quantity_waste_capped > 0 or forecast = 0 as is_waste_cap_met
from planned
