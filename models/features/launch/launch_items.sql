with

items as (select * from {{ ref('item_list') }}),

sold as (select * from {{ ref('item_days') }}),

stores as (select * from {{ ref('store_list') }}),

dates as (select * from {{ ref('run_dates') }}),

scored as (select distinct item_id from {{ ref('stg_criteria_scores') }}),

days as (
    select
        sold.item_id,
        sold.date,
        sum(sold.quantity::decimal(18, 6)) as quantity,
        sum(sold.amount::decimal(18, 6)) as amount,
        min(stores.first_date) as watched_since
    from sold
    inner join stores on sold.store_id = stores.store_id
    cross join dates
    where sold.date <= dates.as_of
    group by sold.item_id, sold.date
),

-- Trial sales before launched_on are not the launch.
first_days as (
    select days.*
    from days
    inner join items on days.item_id = items.item_id
    where days.quantity > 0 and days.date >= coalesce(items.launched_on, days.date)
    qualify row_number() over (partition by days.item_id order by days.date) = 1
),

first_months as (
    select days.item_id, greatest(sum(days.quantity), 0)::double as quantity
    from days
    inner join first_days on days.item_id = first_days.item_id
    cross join dates
    where
        days.date - first_days.date between 0 and {{ setting('first_month_days') }} - 1
        and dates.as_of - first_days.date >= {{ setting('first_month_days') }} - 1
    group by days.item_id
),

-- Sold on a week's worth of days just before launched_on: a renewal, or a wrong date.
established as (
    select days.item_id
    from days
    inner join items on days.item_id = items.item_id
    cross join dates
    where
        items.launched_on is not null
        and days.quantity > 0
        and least(items.launched_on, dates.as_of + 1) - days.date between 1 and 28
    group by days.item_id
    having count(*) >= 7
),

classified as (
    select
        coalesce(items.item_id, scored.item_id) as item_id,
        coalesce(items.item_name, scored.item_id) as item_name,
        items.category,
        coalesce(items.price, (first_days.amount / first_days.quantity)::double) as price,
        items.cost,
        items.batch_size,
        items.store_count,
        items.attributes,
        items.launched_on,
        case
            when items.launched_on > dates.as_of then 'upcoming'
            when established.item_id is not null then null
            when items.launched_on >= first_days.watched_since then 'launched'
            when
                items.launched_on is null
                and first_days.date - first_days.watched_since
                >= {{ setting('new_item_after_days') }}
                then 'launched'
            when first_days.date is not null then null
            when dates.as_of - items.launched_on < {{ setting('launch_wait_days') }} then 'awaited'
            when items.launched_on >= dates.first_date then 'overdue'
            when items.launched_on is null and scored.item_id is not null then 'undated'
        end as status,
        coalesce(first_days.date, greatest(items.launched_on, dates.as_of + 1)) as launch_date,
        first_days.quantity::double as first_shipment,
        first_months.quantity as first_month_sales,
        scored.item_id is not null as is_scored,
        established.item_id is not null as is_established
    from items
    full join scored on items.item_id = scored.item_id
    cross join dates
    left join first_days on items.item_id = first_days.item_id
    left join first_months on items.item_id = first_months.item_id
    left join established on items.item_id = established.item_id
)

select
    classified.*,
    classified.status in ('upcoming', 'awaited', 'launched')
    and not classified.is_established
    and dates.as_of + 1 - classified.launch_date < {{ setting('launch_handover_days') }}
        as is_planned
from classified
cross join dates
where classified.status is not null and dates.as_of is not null
