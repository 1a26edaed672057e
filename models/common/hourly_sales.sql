{{ config(materialized='fingerprinted') }}

with

hours as (select * from {{ ref('item_hours') }}),

days as ({{ unbuilt('store_days') }})

select
    hours.store_id,
    hours.date,
    hours.hour,
    sum(hours.quantity)::decimal(18, 6) as quantity,
    sum(hours.amount)::decimal(18, 6) as amount,
    bool_or(hours.gross_quantity > 0) as is_sold
from hours
inner join days on hours.store_id = days.store_id and hours.date = days.date
where days.has_times
group by all
