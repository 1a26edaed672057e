select
    item_id,
    item_name,
    category,
    price,
    cost,
    first_date,
    last_date
from {{ ref('item_list') }}
