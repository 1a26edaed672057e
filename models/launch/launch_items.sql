with

items as (select * from {{ ref('item_list') }}),

sold as ({{ launch_sold_days() }}),

stores as (select * from {{ ref('store_list') }}),

dates as (select * from {{ ref('run_dates') }}),

scored as (select distinct item_id from {{ ref('stg_criteria_scores') }}),

days as (
    select
        sold.item_id,
        sold.date,
        sum(sold.quantity) as quantity,
        round(weighted_avg(sold.price, sold.quantity), 6) as price,
        min(stores.first_date) as watched_since,
        sold.date - lag(sold.date) over (partition by sold.item_id order by sold.date) as pause
    from sold
    inner join stores on sold.store_id = stores.store_id
    group by sold.item_id, sold.date
),

-- Trial sales before launched_on are not the launch.
first_days as (
    select days.*
    from days
    inner join items on days.item_id = items.item_id
    where days.date >= coalesce(items.launched_on, days.date)
    qualify row_number() over (partition by days.item_id order by days.date) = 1
),

-- An item that first sold in the data's first year, and came back at that time of the next, was
-- most likely sold in earlier years too.
lives as (
    select
        days.item_id,
        sum(days.quantity) filter (
            where days.date - first_days.date between 0 and {{ setting('first_month_days') }} - 1
        )::double as first_month,
        bool_or(
            first_days.date - first_days.watched_since < 365
            and days.pause >= 90
            and days.date - first_days.date between 335 and 395
        ) is true as is_seasonal
    from days
    inner join first_days on days.item_id = first_days.item_id
    group by days.item_id
),

-- Sales on seven of the 28 days before launched_on mean a renewal or a wrong date. As many further
-- back, or any in an earlier season, mean that the item is coming back.
forerunning as (
    select
        days.item_id,
        count(*) filter (where least(items.launched_on, dates.as_of + 1) - days.date <= 28) >= 7
            as is_established,
        count(*) >= 7 or max(items.launched_on - days.date) >= 180 as has_history
    from days
    inner join items on days.item_id = items.item_id and days.date < items.launched_on
    cross join dates
    group by days.item_id
),

classified as (
    select
        coalesce(items.item_id, scored.item_id) as item_id,
        coalesce(items.item_name, scored.item_id) as item_name,
        items.category,
        coalesce(items.price, first_days.price) as price,
        items.cost,
        items.batch_size,
        items.store_count,
        items.attributes,
        items.launched_on,
        case
            when items.launched_on > dates.as_of then 'upcoming'
            when forerunning.is_established then null
            when forerunning.has_history and first_days.date is not null then null
            when items.launched_on >= first_days.watched_since then 'launched'
            when
                items.launched_on is null
                and not lives.is_seasonal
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
        case
            when dates.as_of - first_days.date >= {{ setting('first_month_days') }} - 1
                then lives.first_month
        end as first_month_sales,
        scored.item_id is not null as is_scored,
        forerunning.is_established is true as is_established,
        first_days.date is not null
        and (lives.first_month >= {{ setting('min_launch_units') }} or scored.item_id is not null)
            as is_precedent,
        -- An item that comes back is its own best model.
        if(forerunning.has_history, items.item_id, items.like_item) as like_item
    from items
    full join scored on items.item_id = scored.item_id
    cross join dates
    left join first_days on items.item_id = first_days.item_id
    left join lives on items.item_id = lives.item_id
    left join forerunning on items.item_id = forerunning.item_id
    left join items as replaced on items.replaces = replaced.item_id
    where items.is_made is not false and replaced.first_date is null
),

launches as (select * from classified where status is not null),

likes as (
    select launches.item_id, max(days.date) as last_date
    from launches
    inner join days on launches.like_item = days.item_id and launches.launch_date > days.date
    group by launches.item_id
)

select
    launches.*,
    likes.last_date as like_last_date,
    -- If the like_item was itself launched lately, or launched and withdrawn, the new item is
    -- expected to follow its launch. Otherwise the new item is expected to sell as the like_item
    -- does each day, without a launch curve.
    likes.last_date is not null and not coalesce(
        model.is_precedent and (
            least(launches.launch_date, dates.as_of) - model.launch_date < 120
            or least(launches.launch_date, dates.as_of) - likes.last_date > 28
        ),
        false
    ) as is_flat,
    launches.status in ('upcoming', 'awaited', 'launched')
    and not launches.is_established
    and dates.as_of + 1 - launches.launch_date < {{ setting('launch_handover_days') }}
        as is_planned
from launches
cross join dates
left join likes on launches.item_id = likes.item_id
left join launches as model on launches.like_item = model.item_id
where dates.as_of is not null
