{{ config(materialized='fingerprinted') }}

with

hours as (select * from {{ ref('item_hours') }}),

days as ({{ unbuilt('store_days') }})

select
    hours.store_id,
    hours.item_id,
    hours.date,
    sum(hours.quantity)::double as quantity,
    sum(hours.amount)::double as amount,
    sum(hours.gross_quantity)::double as gross_quantity,
    sum(hours.discounted_quantity)::double
    / nullif(sum(hours.gross_quantity), 0)::double as discount_rate,
    days.fingerprint
from hours
inner join days on hours.store_id = days.store_id and hours.date = days.date
group by all
