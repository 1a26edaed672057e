{{ config(materialized='view') }}

with

grid as (select * from {{ ref('item_day_grid') }}),

days as (select * from {{ ref('store_calendar') }}),

entries as (select * from {{ ref('stg_calendar') }}),

stores as (select * from {{ ref('store_list') }}),

not_made as (select * from {{ ref('item_list') }} where not is_made),

promotions as (
    select distinct stores.store_id, entries.item_id, entries.date
    from entries
    inner join stores on coalesce(entries.store_id, stores.store_id) = stores.store_id
    where entries.kind = 'promotion'
)

select
    grid.store_id,
    grid.item_id,
    grid.date,
    grid.learned_quantity as quantity,
    -- A day without a sale shows no discount. Calling it 0 would make discounts seem to sell.
    if(grid.quantity > 0, round(coalesce(grid.discount_rate, 0), 4), null) as discount_rate,
    days.is_promotion or promotions.item_id is not null as is_promotion
from grid
anti join not_made on grid.item_id = not_made.item_id
inner join days on grid.store_id = days.store_id and grid.date = days.date
left join promotions
    on
        grid.store_id = promotions.store_id
        and grid.item_id = promotions.item_id
        and grid.date = promotions.date
where grid.learned_quantity is not null
