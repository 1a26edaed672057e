select
    coalesce(store_id::varchar, 'store') as store_id,
    item_id::varchar as item_id,
    started_at::timestamp as started_at,
    ended_at::timestamp as ended_at,
    {{ trading_date('started_at') }} as date
from {{ input_rows('stockouts') }}
