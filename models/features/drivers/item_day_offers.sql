{{ config(materialized='view') }}

with

grid as (select * from {{ ref('item_day_grid') }}),

days as (select * from {{ ref('store_day_conditions') }}),

entries as (select * from {{ ref('stg_calendar') }}),

stores as (select * from {{ ref('store_list') }}),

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
    grid.quantity,
    -- A day without a sale shows no discount. Calling it 0 would make discounts seem to sell.
    if(grid.quantity > 0, round(coalesce(grid.discount_rate, 0), 4), null) as discount_rate,
    days.is_promotion or promotions.item_id is not null as is_promotion,
    days.is_recent
from grid
inner join days on grid.store_id = days.store_id and grid.date = days.date
left join promotions
    on
        grid.store_id = promotions.store_id
        and grid.item_id = promotions.item_id
        and grid.date = promotions.date
