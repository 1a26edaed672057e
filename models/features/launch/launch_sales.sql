with

launches as (
    select * from {{ ref('launch_items') }}
    where status = 'launched'
),

sold as (select * from {{ ref('item_days') }}),

traffic as (
    select * from {{ ref('launch_traffic') }}
    where has_traded
),

chosen as (
    select * from {{ ref('launch_stores') }}
    where is_chosen
),

dates as (select * from {{ ref('run_dates') }}),

early as (
    select sold.item_id, sold.store_id, sold.date, sold.quantity::decimal(18, 6) as quantity
    from sold
    inner join launches on sold.item_id = launches.item_id
    cross join dates
    where
        sold.date - launches.launch_date between 0 and 119
        and sold.date <= dates.as_of
        and sold.quantity > 0
),

-- A store whose first sale is of several units got the item that day. With less, the item may
-- have stood unsold since the launch.
sellers as (
    select
        item_id,
        store_id,
        case when arg_min(quantity, date) >= 3 then min(date) end as stocked_on
    from early
    group by item_id, store_id
),

pairs as (
    select
        coalesce(sellers.item_id, chosen.item_id) as item_id,
        coalesce(sellers.store_id, chosen.store_id) as store_id,
        sellers.stocked_on
    from sellers
    full join chosen on sellers.item_id = chosen.item_id and sellers.store_id = chosen.store_id
),

spine as (
    select
        pairs.item_id,
        pairs.store_id,
        launches.launch_date,
        unnest(range(coalesce(pairs.stocked_on - launches.launch_date, 0), 120))::int as age
    from pairs
    inner join launches on pairs.item_id = launches.item_id
)

select
    spine.item_id,
    spine.store_id,
    traffic.date,
    spine.age,
    coalesce(early.quantity, 0) as quantity,
    traffic.traffic
from spine
inner join traffic
    on spine.store_id = traffic.store_id and spine.launch_date + spine.age = traffic.date
left join early
    on
        spine.item_id = early.item_id
        and spine.store_id = early.store_id
        and traffic.date = early.date
