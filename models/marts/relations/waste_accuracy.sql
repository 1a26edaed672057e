with

studies as (select store_id, unnest(studies, max_depth := 2) from {{ ref('waste_models') }}),

stores as (select * from {{ ref('store_list') }}),

items as (select * from {{ ref('item_list') }}),

errors as (select store_id, item_id, unnest(errors, recursive := true) from studies)

select
    errors.store_id,
    stores.store_name,
    errors.item_id,
    items.item_name,
    errors.model,
    errors.mae,
    errors.days as test_days
from errors
left join stores on errors.store_id = stores.store_id
left join items on errors.item_id = items.item_id
