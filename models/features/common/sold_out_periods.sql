select store_id, item_id, date, started_at, ended_at, 'stockouts' as source
from {{ ref('stg_stockouts') }}
