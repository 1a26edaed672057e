with

launches as (select * from {{ ref('launch_items') }}),

sold as (select * from {{ ref('item_days') }}),

items as (select * from {{ ref('item_list') }}),

dates as (select * from {{ ref('run_dates') }}),

recent as (
    select sold.store_id, sold.date, items.category, sold.gross_quantity::decimal(18, 6) as quantity
    from sold
    inner join items on sold.item_id = items.item_id
    cross join dates
    where dates.as_of - sold.date between 0 and 90 and sold.gross_quantity > 0
),

stores as (
    select store_id, sum(quantity) as quantity, count(distinct date) as days, max(date) as last_date
    from recent
    group by store_id
),

categories as (
    select store_id, category, sum(quantity) as quantity
    from recent
    where category is not null
    group by store_id, category
),

-- A store that lacks the category is sized as if the category had its usual part of the trade.
sized as (
    select
        launches.item_id,
        stores.store_id,
        launches.store_count,
        dates.as_of - stores.last_date < 28 as is_active,
        categories.quantity is not null as has_category,
        coalesce(
            categories.quantity,
            stores.quantity * sum(categories.quantity) over item / sum(stores.quantity) over item,
            stores.quantity
        ) / stores.days as size
    from launches
    cross join stores
    cross join dates
    left join categories
        on stores.store_id = categories.store_id and launches.category = categories.category
    where launches.is_planned or launches.status <> 'launched'
    window item as (partition by launches.item_id)
),

-- A store_count above the number of stores counts something else, such as a factory's customers.
chosen as (
    select
        *,
        is_active and case
            when store_count between 1 and count(*) over item
                then
                    row_number() over (
                        item order by is_active desc, has_category desc, size desc, store_id asc
                    ) <= store_count
            else has_category or not bool_or(has_category and is_active) over item
        end as is_chosen
    from sized
    window item as (partition by item_id)
)

select
    item_id,
    store_id,
    size,
    is_chosen,
    round(size * is_chosen::int / sum(size * is_chosen::int) over (partition by item_id), 9)
        as share
from chosen
