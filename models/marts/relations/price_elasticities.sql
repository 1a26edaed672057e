with

systems as (select * from {{ ref('demand_systems') }}),

items as (select * from {{ ref('item_list') }}),

pairs as (select category, unnest(elasticities, recursive := true) from systems)

select
    pairs.category,
    pairs.item_id,
    items.item_name,
    pairs.other_item_id,
    other_items.item_name as other_item_name,
    pairs.* exclude (category, item_id, other_item_id)
from pairs
left join items on pairs.item_id = items.item_id
left join items as other_items on pairs.other_item_id = other_items.item_id
