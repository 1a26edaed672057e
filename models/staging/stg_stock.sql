select
    coalesce(store_id::varchar, 'store') as store_id,
    item_id::varchar as item_id,
    counted_at::timestamp as counted_at,
    quantity::decimal(18, 6) as quantity,
    {{ trading_date('counted_at') }} as date
from {{ input_rows('stock') }}
