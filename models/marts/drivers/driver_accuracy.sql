with

fitted as (select * from {{ ref('fitted_items') }}),

stores as (select * from {{ ref('store_list') }}),

items as (select * from {{ ref('item_list') }})

select
    fitted.store_id,
    stores.store_name,
    fitted.item_id,
    items.item_name,
    fitted.r2,
    fitted.main_effects_r2,
    fitted.pair_penalty,
    len(fitted.drivers)::integer as drivers,
    fitted.days,
    fitted.first_date,
    fitted.last_date,
    fitted.mean_quantity,
    fitted.largest_quantity,
    fitted.intercept
from fitted
inner join stores on fitted.store_id = stores.store_id
inner join items on fitted.item_id = items.item_id
