{{ config(materialized='view') }}

select
    stores.store_id,
    items.item_id,
    items.price as listed_price,
    coalesce(items.price, reviews.paid_price) as regular_price
from {{ ref('store_list') }} as stores
cross join {{ ref('item_list') }} as items
left join {{ ref('item_reviews') }} as reviews
    on stores.store_id = reviews.store_id and items.item_id = reviews.item_id
