{{ config(materialized='view') }}

with

grid as (select * from {{ ref('item_day_grid') }}),

items as (select * from {{ ref('item_list') }}),

priced as (
    select
        items.category,
        grid.store_id,
        grid.item_id,
        grid.date,
        case
            when grid.unusual_reason is not null then null
            when grid.quantity = 0 then 0
            when grid.amount > 0 then grid.amount * (grid.learned_quantity / grid.quantity)
        end as amount,
        case
            when grid.unusual_reason is null and grid.quantity > 0 and grid.amount > 0
                then grid.amount / grid.quantity
        end as price
    from grid
    inner join items on grid.item_id = items.item_id
    where items.category is not null and items.is_made
)

-- A day without a sale shows no price, and keeps the one before.
select
    * replace (
        last_value(price ignore nulls) over (partition by store_id, item_id order by date) as price
    )
from priced
