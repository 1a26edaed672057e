with

stores as (select * from {{ ref('store_list') }}),

freshness as (select * from {{ ref('store_freshness') }})

select
    stores.store_id,
    stores.store_name,
    stores.latitude,
    stores.longitude,
    stores.first_date,
    stores.last_date,
    freshness.last_complete_date,
    freshness.is_late
from stores
left join freshness on stores.store_id = freshness.store_id
