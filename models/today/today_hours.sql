-- This is a view, because most runs read only today's rows. The weeks before are read for a refit.
{{ config(materialized='view') }}

with

days as not materialized (
    select * from {{ ref('today_days') }}
    where is_recent
),

stores as (select * from {{ ref('hourly_stores') }}),

markdowns as (
    select store_id, item_id, date, unnest(marked_hours, recursive := true)
    from ({{ markdown_days() }})
),

hours as (
    select store_id, item_id, date, hour, quantity, amount, sold_out_share
    from {{ ref('shelf_hours') }}
    union all by name
    select * from markdowns
)

select
    hours.* exclude (amount),
    if(stores.measure = 'amount', hours.amount, hours.quantity) as takings
from hours
semi join days on hours.store_id = days.store_id and hours.date = days.date
inner join stores on hours.store_id = stores.store_id
