with

days as (
    select * from {{ ref('today_days') }}
    where is_coming
),

decided as (select * from {{ ref('decided_days') }}),

planned as (select * from {{ ref('planned_days') }}),

items as (select * from {{ ref('item_list') }}),

series as (select * from {{ ref('series_list') }}),

shelves as (select * from {{ ref('today_shelves') }}),

responses as (select * from {{ ref('markdown_responses') }}),

production_times as (select * from {{ ref('stg_production_times') }}),

sold as not materialized (select * from {{ ref('item_days') }}),

prices as (select * from {{ ref('item_prices') }}),

selling as (
    select store_id, item_id, date from sold
    where gross_quantity > 0 and date >= (select min(days.date) from days)
    union distinct
    select store_id, item_id, date from shelves
    where stock > 0
),

plans as (
    select decided.*, items.category, items.lead_days, days.starts_at, days.closes_at
    from decided
    inner join days on decided.store_id = days.store_id and decided.date = days.date
    inner join items on decided.item_id = items.item_id
    where decided.is_open
),

-- An item's own times come before its category's and those of all items, and then a store's own
-- before those of all stores.
given_times as (
    select
        plans.store_id,
        plans.item_id,
        plans.date,
        plans.closes_at,
        (epoch(times.ready_at) / 3600 - hour(plans.starts_at) + 24) % 24 as ready_at
    from plans
    inner join production_times as times
        on
            coalesce(times.store_id, plans.store_id) = plans.store_id
            and coalesce(times.item_id, plans.item_id) = plans.item_id
            and (times.category is null or plans.category = times.category)
    qualify rank() over (
        partition by plans.store_id, plans.item_id, plans.date
        order by times.item_id is null, times.category is null, times.store_id is null
    ) = 1
),

ready_times as (
    select store_id, item_id, date, list(ready_at order by ready_at) as ready_times
    from given_times
    where ready_at < closes_at
    group by all
),

item_days as (
    select
        plans.store_id,
        plans.item_id,
        plans.date,
        -- An item that was thought to be paused has shoppers once it is on the shelf.
        if(
            plans.forecast = 0 and selling.date is not null,
            planned.forecast_if_offered,
            plans.forecast
        ) as forecast,
        planned.sd,
        plans.quantity,
        plans.batch_size,
        plans.service_level,
        plans.ordered,
        plans.opening_stock,
        plans.shelf_life_days,
        plans.lead_days,
        prices.regular_price as price,
        series.most_sold,
        ready_times.ready_times,
        responses.category,
        responses.response,
        if(responses.is_learned, 'learned', 'assumed') as response_source,
        {{ setting('oldest_first_share') }} as oldest_first_share,
        shelves.advised_at,
        shelves.last_batch_at,
        shelves.counted_at,
        shelves.expiring,
        shelves.stock + if(shelves.counted_at is null, plans.opening_stock, 0) as stock,
        shelves.is_stale
    from plans
    inner join planned
        on
            plans.store_id = planned.store_id
            and plans.item_id = planned.item_id
            and plans.date = planned.date
    inner join responses on coalesce(plans.category, '') = responses.category
    left join series on plans.store_id = series.store_id and plans.item_id = series.item_id
    left join prices on plans.store_id = prices.store_id and plans.item_id = prices.item_id
    left join selling
        on
            plans.store_id = selling.store_id
            and plans.item_id = selling.item_id
            and plans.date = selling.date
    left join ready_times
        on
            plans.store_id = ready_times.store_id
            and plans.item_id = ready_times.item_id
            and plans.date = ready_times.date
    left join shelves
        on
            plans.store_id = shelves.store_id
            and plans.item_id = shelves.item_id
            and plans.date = shelves.date
    where plans.forecast > 0 or plans.quantity > 0 or selling.date is not null
),

judged as (
    select
        *,
        case
            when stock is null then 'stock_missing'
            when is_stale then 'stock_stale'
            when stock < 0 then 'stock_negative'
        end as stock_fault
    from item_days
)

select * exclude (is_stale) replace (if(stock_fault is null, stock, null) as stock) from judged
