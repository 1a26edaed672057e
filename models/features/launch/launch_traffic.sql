with

sold as (select * from {{ ref('item_days') }}),

launches as (select * from {{ ref('launch_items') }}),

dates as (select * from {{ ref('run_dates') }}),

calendar as (
    select *, case when is_holiday then 0 else weekday end as day_type
    from {{ ref('store_calendar') }}
),

-- Without new items, whose first days would make the usual launch day look busy.
store_totals as (
    select sold.store_id, sold.date, sum(sold.gross_quantity::decimal(18, 6)) as quantity
    from sold
    cross join dates
    left join launches on sold.item_id = launches.item_id
    where
        dates.as_of - sold.date between 0 and 363
        and coalesce(sold.date - launches.launch_date not between 0 and 27, true)
    group by sold.store_id, sold.date
),

day_types as (
    select
        calendar.store_id,
        calendar.day_type,
        sum(store_totals.quantity) as quantity,
        count(*) as days
    from store_totals
    inner join calendar
        on store_totals.store_id = calendar.store_id and store_totals.date = calendar.date
    where store_totals.quantity > 0
    group by calendar.store_id, calendar.day_type
),

-- One average day is added to each type, so that a type seen once does not count in full.
indices as (
    select
        store_id,
        day_type,
        (quantity * sum(days) over store / sum(quantity) over store + 1) / (days + 1) as traffic
    from day_types
    window store as (partition by store_id)
)

select
    calendar.store_id,
    calendar.date,
    calendar.is_trading and calendar.date <= dates.as_of as has_traded,
    round(coalesce(indices.traffic, 1), 6)::decimal(18, 6) as traffic
from calendar
cross join dates
left join indices on calendar.store_id = indices.store_id and calendar.day_type = indices.day_type
