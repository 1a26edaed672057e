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
            when grid.quantity = 0 then 0
            when grid.amount > 0 then grid.amount
        end as amount,
        if(grid.quantity > 0 and grid.amount > 0, grid.amount / grid.quantity, null) as price
    from grid
    inner join items on grid.item_id = items.item_id
    where items.category is not null
)

-- A day without a sale shows no price, and keeps the one before.
select
    * replace (
        last_value(price ignore nulls) over (partition by store_id, item_id order by date) as price
    )
from priced
