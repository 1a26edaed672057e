with

days as (select * from {{ ref('item_days') }}),

stores as (select * from {{ ref('store_list') }}),

items as (select * from {{ ref('item_list') }}),

dates as (select * from {{ ref('run_dates') }})

select
    days.store_id,
    coalesce(stores.store_name, days.store_id) as store_name,
    days.item_id,
    items.item_name,
    days.date,
    days.quantity,
    days.amount,
    days.date <= dates.as_of as is_complete
from days
cross join dates
left join stores on days.store_id = stores.store_id
left join items on days.item_id = items.item_id
