{{ config(materialized='fingerprinted') }}

with

days as ({{ unbuilt('store_days') }}),

sales as ({{ sales_around('days') }})

select
    sales.store_id,
    sales.item_id,
    sales.date,
    date_trunc('hour', sales.sold_at) as hour,
    sum(sales.quantity)::decimal(18, 6) as quantity,
    sum(sales.amount)::decimal(18, 6) as amount,
    sum(greatest(sales.quantity, 0))::decimal(18, 6) as gross_quantity,
    sum((greatest(sales.quantity, 0) * sales.discount_rate)::decimal(18, 6))::decimal(18, 6)
        as discounted_quantity,
    sum(if(sales.discount_rate > 0, greatest(sales.quantity, 0), 0))::decimal(18, 6)
        as reduced_quantity,
    days.fingerprint
from sales
inner join days on sales.store_id = days.store_id and sales.date = days.date
group by all
