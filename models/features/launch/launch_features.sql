with

launches as (select * from {{ ref('launch_items') }}),

sales as (select * from {{ ref('launch_sales') }}),

stores as (select * from {{ ref('launch_stores') }}),

traffic as (select * from {{ ref('launch_traffic') }}),

sold as (select * from {{ ref('item_days') }}),

items as (select * from {{ ref('item_list') }}),

dates as (select * from {{ ref('run_dates') }}),

scores as (
    select item_id, criterion, min(score) as score
    from {{ ref('stg_criteria_scores') }}
    group by item_id, criterion
    having min(score) = max(score)
),

score_maps as (
    select
        item_id,
        map_from_entries(list(('score: ' || criterion, score::varchar) order by criterion))
            as scores
    from scores
    group by item_id
),

first_day_traffic as (
    select item_id, sum(quantity) / sum(quantity / traffic) as traffic
    from sales
    where age = 0 and quantity > 0
    group by item_id

    union all

    select launches.item_id, sum(stores.share * traffic.traffic) as traffic
    from launches
    inner join stores on launches.item_id = stores.item_id
    inner join traffic on stores.store_id = traffic.store_id and launches.launch_date = traffic.date
    where launches.status <> 'launched'
    group by launches.item_id
),

-- What one item sells in a day in each store, for launches that have no forerunners.
shelves as (
    select
        sold.store_id,
        items.category,
        sum(sold.gross_quantity::decimal(18, 6)) as quantity,
        count(*) as item_days
    from sold
    inner join items on sold.item_id = items.item_id
    cross join dates
    where dates.as_of - sold.date between 0 and 90 and sold.gross_quantity > 0
    group by sold.store_id, items.category
),

store_peers as (
    select
        launches.item_id,
        sum(shelves.quantity) filter (where shelves.category = launches.category)
        / sum(shelves.item_days) filter (where shelves.category = launches.category) as in_category,
        sum(shelves.quantity) / sum(shelves.item_days) as in_store
    from launches
    inner join stores on launches.item_id = stores.item_id
    inner join shelves on stores.store_id = shelves.store_id
    where stores.is_chosen
    group by launches.item_id, stores.store_id
),

peers as (
    select
        item_id,
        sum(coalesce(in_category, in_store)::decimal(18, 6))::double as quantity,
        count(in_category) > 0 as has_category
    from store_peers
    group by item_id
)

select
    launches.item_id,
    launches.launch_date as date,
    launches.item_name,
    launches.category,
    launches.price,
    launches.cost,
    launches.batch_size,
    launches.store_count,
    map_concat(launches.attributes, score_maps.scores) as attributes,
    round(coalesce(first_day_traffic.traffic, 1), 6) as traffic,
    peers.quantity as peer_quantity,
    coalesce(peers.has_category, false) as has_category_peers,
    launches.first_shipment
from launches
left join score_maps on launches.item_id = score_maps.item_id
left join first_day_traffic on launches.item_id = first_day_traffic.item_id
left join peers on launches.item_id = peers.item_id
