with

days as (select * from {{ ref('store_days') }}),

dates as (select * from {{ ref('run_dates') }})

select
    days.store_id,
    days.date,
    row_number() over so_far as day_number,
    hash(sum(hash(days.date, days.fingerprint)) over so_far, {{ setting('item_gone_after_days') }})
        as fingerprint
from days
cross join dates
where days.is_trading and days.date <= dates.as_of
window so_far as (partition by days.store_id order by days.date)
