with

sold as (select * from {{ ref('item_day_grid') }}),

launches as (select * from {{ ref('launch_items') }}),

dates as (select * from {{ ref('run_dates') }}),

calendar as (
    select *, case when is_holiday then 0 else weekday end as day_type
    from {{ ref('store_calendar') }}
),

-- New items are left out, or their first days would make the usual launch day look busy.
totals as (
    select sold.store_id, sold.date, sum(sold.learned_quantity::decimal(18, 6)) as quantity
    from sold
    left join launches on sold.item_id = launches.item_id and launches.status = 'launched'
    where
        sold.learned_quantity > 0
        and coalesce(sold.date - launches.launch_date not between 0 and 27, true)
    group by sold.store_id, sold.date
),

ratios as (
    select store_id, date, (quantity / avg(quantity) over fortnight)::decimal(18, 6) as ratio
    from totals
    window
        fortnight as (
            partition by store_id
            order by date range between interval 13 days preceding and current row
        )
    qualify count(*) over fortnight >= 5
),

-- One average day is added to each type, so that a type seen once does not count in full.
indices as (
    select
        ratios.store_id,
        ratios.date,
        calendar.day_type,
        (sum(ratios.ratio) over alike + 1) / (count(*) over alike + 1) as traffic
    from ratios
    inner join calendar on ratios.store_id = calendar.store_id and ratios.date = calendar.date
    window alike as (
        partition by ratios.store_id, calendar.day_type
        order by ratios.date rows between 25 preceding and current row
    )
)

select
    calendar.store_id,
    calendar.date,
    calendar.is_trading and calendar.date <= dates.as_of as has_traded,
    coalesce(indices.traffic, 1)::decimal(18, 6) as traffic
from calendar
cross join dates
-- A day is judged by earlier days only.
asof left join indices
    on
        calendar.store_id = indices.store_id
        and calendar.day_type = indices.day_type
        and calendar.date > indices.date
