-- This is a view, because most runs read only today's rows. The weeks before are read for a refit.
{{ config(materialized='view') }}

with

days as not materialized (
    select * from {{ ref('today_days') }}
    where is_recent
),

stores as (select * from {{ ref('hourly_stores') }}),

out_hours as (
    select
        *,
        unnest(range(date_trunc('hour', started_at), ended_at, interval 1 hour)) as hour
    from {{ ref('sold_out_periods') }}
),

hours as (
    select
        store_id,
        item_id,
        date,
        hour,
        quantity::double as quantity,
        amount::double as amount,
        -- A return would distort the hour's mean price.
        if(quantity = gross_quantity, amount::double / nullif(quantity, 0), null) as unit_price,
        discounted_quantity::double / nullif(gross_quantity, 0) as discount_rate
    from {{ ref('item_hours') }}

    union all by name

    select
        store_id,
        item_id,
        date,
        hour,
        epoch(least(ended_at, hour + interval 1 hour) - greatest(started_at, hour)) / 3600
            as sold_out_share
    from out_hours
)

select
    hours.* exclude (hour, amount),
    least(date_diff('hour', days.starts_at, hours.hour), 23) as hour,
    if(stores.measure = 'amount', hours.amount, hours.quantity) as takings
from hours
inner join days on hours.store_id = days.store_id and hours.date = days.date
inner join stores on hours.store_id = stores.store_id
