select
    coalesce(store_id::varchar, 'store') as store_id,
    item_id::varchar as item_id,
    produced_at::timestamp as produced_at,
    quantity::decimal(18, 6) as quantity,
    {{ trading_date('produced_at') }} as date
from {{ input_rows('production') }}
