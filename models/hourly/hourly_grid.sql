{{ config(materialized='fingerprinted') }}

with

stores as (select * from {{ ref('hourly_stores') }}),

sales as (select * from {{ ref('hourly_sales') }}),

days as ({{ unbuilt('hourly_days') }}),

open_hours as (
    select
        days.store_id,
        days.date,
        {{ hour_of_date('days.date', 'clock.hour') }} as hour,
        days.next_hour,
        days.most_sales,
        days.is_unusual
    from days
    cross join range(24) as clock (hour)
    where {{ has_hour('days.open_hours', 'clock.hour') }}
),

-- An open hour without a line sold nothing. One whose lines lack the store's measure is unknown.
measured as (
    select
        open_hours.*,
        case
            when open_hours.hour > stores.last_hour then 0
            when open_hours.hour = stores.last_hour then stores.last_hour_share
            else 1
        end::float as loaded_share,
        case
            when count(sales.hour) = 0 then 0
            when stores.measure = 'amount' then sum(sales.amount)
            else sum(sales.quantity)
        end::double as sold
    from open_hours
    inner join stores on open_hours.store_id = stores.store_id
    left join sales on open_hours.store_id = sales.store_id and open_hours.hour = sales.hour
    where
        open_hours.hour between stores.first_hour and stores.last_hour
        or open_hours.hour = open_hours.next_hour
    group by
        open_hours.store_id, open_hours.date, open_hours.hour, open_hours.next_hour,
        open_hours.most_sales, open_hours.is_unusual,
        stores.last_hour, stores.last_hour_share, stores.measure
),

judged as (select *, coalesce(abs(sold) > most_sales, false) as is_implausible from measured)

select
    store_id,
    date,
    hour,
    case when loaded_share = 1 and not is_implausible then sold end as sales,
    case when is_unusual is not true then sales end as learned_sales,
    case when loaded_share > 0 and not is_implausible then sold end as sales_so_far,
    is_implausible,
    loaded_share,
    coalesce(hour = next_hour, false) as is_next
from judged
