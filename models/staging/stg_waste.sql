select
    coalesce(store_id::varchar, 'store') as store_id,
    item_id::varchar as item_id,
    date::date as date,
    quantity::decimal(18, 6) as quantity
from {{ input_rows('waste') }}
