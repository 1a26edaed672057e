with

calendar as (select * from {{ ref('store_calendar') }}),

dates as (select * from {{ ref('run_dates') }}),

sold as (select * from {{ ref('item_days') }}),

trading_days as (
    select
        calendar.store_id,
        calendar.date,
        row_number() over (partition by calendar.store_id order by calendar.date) as day_number
    from calendar
    cross join dates
    where calendar.is_trading and calendar.date <= dates.as_of
),

-- A sale keeps its item on sale until the next one, or until the item counts as gone.
spells as (
    select
        sold.store_id,
        sold.item_id,
        trading_days.day_number,
        least(
            lead(trading_days.day_number) over series,
            trading_days.day_number + {{ setting('item_gone_after_days') }} + 1
        ) as end_number
    from sold
    inner join trading_days
        on sold.store_id = trading_days.store_id and sold.date = trading_days.date
    where sold.gross_quantity > 0
    window series as (partition by sold.store_id, sold.item_id order by sold.date)
),

on_sale as (
    select store_id, item_id, unnest(range(day_number, end_number)) as day_number from spells
)

select
    on_sale.store_id,
    on_sale.item_id,
    trading_days.date,
    greatest(coalesce(sold.quantity, 0), 0) as quantity,
    sold.amount,
    sold.discount_rate
from on_sale
inner join trading_days
    on on_sale.store_id = trading_days.store_id and on_sale.day_number = trading_days.day_number
left join sold
    on
        on_sale.store_id = sold.store_id
        and on_sale.item_id = sold.item_id
        and trading_days.date = sold.date
