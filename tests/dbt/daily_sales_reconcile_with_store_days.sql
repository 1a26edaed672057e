-- Every unit on a counted store-day reaches daily_sales, once.
with

sales as (select * from {{ ref('stg_sales') }}),

days as (select * from {{ ref('store_days') }}),

loaded as (
    select sum(sales.quantity) as quantity
    from sales
    inner join days on sales.store_id = days.store_id and sales.date = days.date
),

published as (select sum(quantity::decimal(18, 6)) as quantity from {{ ref('daily_sales') }})

select loaded.quantity as loaded_quantity, published.quantity as published_quantity
from loaded
cross join published
where abs(loaded.quantity - coalesce(published.quantity, 0)) > 0.001
