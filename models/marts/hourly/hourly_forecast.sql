select
    store_id,
    store_name,
    date,
    hour,
    measure,
    forecast,
    usual,
    high_above,
    low_below,
    high_probability,
    low_probability,
    band,
    model
from {{ ref('hourly_results') }}
where is_next
