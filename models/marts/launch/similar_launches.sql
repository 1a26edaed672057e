with

launches as (select * from {{ ref('launch_items') }}),

shipments as (select * from {{ ref('first_shipments') }}),

pairs as (
    select item_id, unnest(forerunners) as other, generate_subscripts(forerunners, 1) as rank
    from shipments
)

select
    pairs.item_id,
    launches.item_name,
    pairs.rank::int as rank,
    others.item_id as other_item_id,
    others.item_name as other_item_name,
    pairs.other['similarity'] as similarity,
    others.launch_date as launched_on,
    others.first_shipment,
    others.first_month_sales
from pairs
inner join launches on pairs.item_id = launches.item_id
inner join launches as others on pairs.other['item_id'] = others.item_id
