{{ config(materialized='view') }}

{%- set recent_days = 730 %}

with

days as (
    select * from {{ ref('switching_days') }}
    qualify date > max(date) over (partition by store_id) - {{ recent_days }}
),

sold as (
    select sold.* from {{ ref('item_hours') }} as sold
    semi join days on sold.store_id = days.store_id and sold.date = days.date
),

-- A closing time may have been taken from the last sale. A shelf that was empty then stayed empty.
periods as (
    select
        periods.* exclude (ended_at),
        days.closes_at,
        if(
            periods.ended_at >= days.closes_at, days.date + 1 + {{ day_start() }}, periods.ended_at
        ) as ended_at
    from {{ ref('sold_out_periods') }} as periods
    inner join days on periods.store_id = days.store_id and periods.date = days.date
),

period_hours as (
    select
        *,
        unnest(range(date_trunc('hour', started_at), ended_at, interval 1 hour)) as hour
    from periods
),

entries as (
    select store_id, item_id, date, hour, gross_quantity as quantity from sold
    union all by name
    select
        store_id,
        item_id,
        date,
        hour,
        least(hour + interval 1 hour, if(closes_at > hour, closes_at, null)) as hour_end,
        epoch(least(ended_at, hour_end) - greatest(started_at, hour)) / epoch(hour_end - hour)
            as sold_out_share
    from period_hours
)

select
    store_id,
    item_id,
    date,
    date_diff('hour', date::timestamp, hour) as clock_hour,
    coalesce(quantity, 0)::double as quantity,
    greatest(sold_out_share, 0)::decimal(9, 6)::double as sold_out_share
from entries
