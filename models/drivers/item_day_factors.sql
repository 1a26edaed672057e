{{ config(materialized='view') }}

with

offers as (select * from {{ ref('item_day_offers') }}),

recent as (select * from {{ ref('store_day_conditions') }} where is_recent),

days as (
    select * from offers
    semi join recent on offers.store_id = recent.store_id and offers.date = recent.date
),

scales as (
    select
        store_id,
        item_id,
        max(quantity) as largest_quantity,
        max(abs(discount_rate)) as largest_discount_rate
    from days
    group by all
)

select
    days.store_id,
    days.item_id,
    days.date,
    coalesce(days.quantity / nullif(scales.largest_quantity, 0), 0) as scaled_quantity,
    days.discount_rate / nullif(scales.largest_discount_rate, 0) as scaled_discount_rate,
    days.is_promotion,
    scales.largest_quantity,
    scales.largest_discount_rate
from days
inner join scales on days.store_id = scales.store_id and days.item_id = scales.item_id
