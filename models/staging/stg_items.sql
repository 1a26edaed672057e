select
    item_id::varchar as item_id,
    name::varchar as name,
    category::varchar as category,
    price::double as price,
    cost::double as cost,
    batch_size::double as batch_size,
    launched_on::date as launched_on,
    store_count::double as store_count,
    attributes
from {{ input_rows('items') }}
qualify row_number() over (partition by item_id order by file_id desc, line desc) = 1
