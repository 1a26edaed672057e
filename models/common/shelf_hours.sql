-- This is a view, because most runs read only a few of its days.
{{ config(materialized='view') }}

with

sold as not materialized (select * from {{ ref('item_hours') }}),

open_days as (select * from {{ ref('store_open_days') }}),

stores as (
    select
        store_id,
        max(date_trunc('hour', last_sold_at) + interval 1 hour - date::timestamp) as latest_closing
    from {{ ref('store_days') }}
    where has_times
    group by store_id
),

-- A closing time may have been taken from the last sale, and the store may only have run out of
-- everything. So a shelf that was empty at closing is taken to have stayed empty.
periods as (
    select
        periods.*,
        open_days.closes_at,
        greatest(
            periods.ended_at,
            if(periods.ended_at >= open_days.closes_at, periods.date + stores.latest_closing, null)
        ) as empty_until,
        unnest(range(date_trunc('hour', periods.started_at), empty_until, interval 1 hour)) as hour
    from {{ ref('sold_out_periods') }} as periods
    inner join stores on periods.store_id = stores.store_id
    left join open_days on periods.store_id = open_days.store_id and periods.date = open_days.date
),

entries as (
    select store_id, item_id, date, hour, quantity, amount from sold
    union all by name
    select
        store_id,
        item_id,
        date,
        hour,
        -- Of the hour in which the store closes, only the open part counts.
        least(hour + interval 1 hour, if(closes_at > hour, closes_at, null)) as hour_end,
        epoch(least(empty_until, hour_end) - greatest(started_at, hour)) / epoch(hour_end - hour)
            as sold_out_share,
        hour >= ended_at as is_assumed
    from periods
)

select
    store_id,
    item_id,
    date,
    hour(hour) as clock_hour,
    {{ hour_number('date', 'hour') }} as hour,
    coalesce(quantity, 0)::double as quantity,
    amount::double as amount,
    if(sold_out_share < 0, 0, sold_out_share) as sold_out_share,
    coalesce(is_assumed, false) as is_assumed
from entries
