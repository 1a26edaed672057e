with

launches as (select * from {{ ref('launch_items') }} where is_precedent or status <> 'launched'),

sales as (select * from {{ ref('launch_sales') }}),

stores as (select * from {{ ref('launch_stores') }}),

traffic as (select * from {{ ref('launch_traffic') }}),

curve as (select * from {{ ref('launch_curve') }}),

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

-- What the stores' other items sell stands in where no past launch is like this one.
shelves as (
    select
        item_id,
        sum(peer_quantity::decimal(18, 6))::double as peer_quantity,
        bool_or(has_category_peers) as has_category_peers,
        sum(size::decimal(18, 6))::double as size,
        sum(share * open_share) as open_share
    from stores
    where is_chosen
    group by item_id
),

-- This is the level at which the curve gives the first four weeks of a like_item's own launch.
like_launches as (
    select
        launches.item_id,
        sum(sales.quantity) * count(distinct sales.store_id) / sum(curve.ratio * sales.traffic)
        * coalesce(any_value(launches.store_count / nullif(model.store_count, 0)), 1) as level
    from launches
    inner join launches as model on launches.like_item = model.item_id
    inner join sales on model.item_id = sales.item_id and launches.like_last_date >= sales.date
    inner join curve on model.category is not distinct from curve.category and sales.age = curve.age
    where sales.age < 28
    group by launches.item_id
),

described as (
    select
        launches.*,
        round(coalesce(first_day_traffic.traffic, 1), 6) as traffic
    from launches
    left join first_day_traffic on launches.item_id = first_day_traffic.item_id
),

-- A first month as a multiple of its first day, in the launches whose month was over by this one's
-- start. As in launch_curve, small launches count less, and a category leans on all of them.
months as (
    select
        described.item_id,
        sum(past.first_month_sales / (past.first_shipment + 5))
        / sum(past.first_shipment / past.traffic / (past.first_shipment + 5)) as pooled,
        (
            2 * pooled + sum(
                (past.category is not distinct from described.category)::int
                * past.first_month_sales / (past.first_shipment + 5)
            )
        ) / (
            2 + sum(
                (past.category is not distinct from described.category)::int
                * past.first_shipment / past.traffic / (past.first_shipment + 5)
            )
        ) as multiple
    from described
    inner join described as past
        on described.launch_date - {{ setting('first_month_days') }} >= past.launch_date
    where past.first_month_sales is not null and not described.is_flat
    group by described.item_id
)

select
    described.item_id,
    described.launch_date as date,
    described.item_name,
    described.category,
    described.price,
    described.cost,
    described.batch_size,
    described.store_count,
    map_concat(described.attributes, score_maps.scores) as attributes,
    described.traffic,
    shelves.peer_quantity,
    coalesce(shelves.has_category_peers, false) as has_category_peers,
    round(if(described.is_flat, shelves.size, like_launches.level), 6) as like_level,
    round(coalesce(
        months.multiple, {{ setting('first_month_days') }} * coalesce(shelves.open_share, 1)
    ), 6) as month_multiple,
    described.first_shipment
from described
left join score_maps on described.item_id = score_maps.item_id
left join shelves on described.item_id = shelves.item_id
left join like_launches on described.item_id = like_launches.item_id
left join months on described.item_id = months.item_id
