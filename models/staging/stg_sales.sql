select
    coalesce(store_id::varchar, 'store') as store_id,
    item_id::varchar as item_id,
    sold_at::timestamp as sold_at,
    quantity::decimal(18, 6) as quantity,
    amount::decimal(18, 6) as amount,
    receipt_id::varchar as receipt_id,
    discount_rate::double as discount_rate,
    {{ trading_date('sold_at') }} as date
from {{ input_rows('sales') }}
