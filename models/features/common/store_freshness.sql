with

days as (select * from {{ ref('store_days') }}),

dates as (select * from {{ ref('run_dates') }})

select
    days.store_id,
    least(max(days.date), dates.as_of) as last_complete_date,
    max(days.date) < dates.as_of as is_late
from days
cross join dates
where days.is_trading
group by days.store_id, dates.as_of
