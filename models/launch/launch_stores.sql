with

items as (select * from {{ ref('launch_items') }}),

sold as ({{ launch_sold_days() }}),

grid as (select * from {{ ref('item_day_grid') }}),

dates as (select * from {{ ref('run_dates') }}),

-- A past launch sees the stores as they were on its eve, so that its forecast can be scored.
launches as (
    select
        items.*,
        if(items.is_precedent and not items.is_planned, items.launch_date - 1, dates.as_of)
            as seen_until
    from items
    cross join dates
    where items.is_planned or items.is_precedent or items.status <> 'launched'
),

category_days as (
    select store_id, date, category, sum(quantity) as quantity, count(*) as item_count
    from sold
    where date >= (select min(launches.seen_until) from launches) - 90
    group by all
),

store_days as (
    select store_id, date, sum(quantity) as quantity, sum(item_count) as item_count
    from category_days
    group by all
),

-- The last 13 weeks of each store, and of the launch's category there. A `peer` is what one item
-- sold in a day before the launch.
{%- for name, days in (('stores', 'store_days'), ('categories', 'category_days')) %}
{{ name }} as (
    select
        launches.item_id,
        days.store_id,
        sum(days.quantity) as quantity,
        count(*) as day_count,
        min(days.date) as first_date,
        max(days.date) as last_date,
        sum(days.quantity) filter (where days.date < launches.launch_date)
        / sum(days.item_count) filter (where days.date < launches.launch_date) as peer
    from launches
    inner join {{ days }} as days
        on
            days.date between launches.seen_until - 90 and launches.seen_until
            {%- if name == 'categories' %}
            and launches.category = days.category
            {%- endif %}
    group by launches.item_id, days.store_id
),
{% endfor %}
-- A like_item counts by its last four weeks. One that is off sale counts by its last eight, since
-- an item sells least just before it goes.
likes as (
    select launches.item_id, grid.store_id, avg(grid.learned_quantity::decimal(18, 6)) as daily
    from launches
    inner join grid on launches.like_item = grid.item_id
    where
        launches.like_last_date - grid.date
        between 0 and if(launches.seen_until - launches.like_last_date > 28, 55, 27)
    group by launches.item_id, grid.store_id
),

-- `kin` is what the store sells in a day of the like_item, or else of the category.
shelves as (
    select
        launches.item_id,
        stores.store_id,
        launches.store_count,
        launches.seen_until - stores.last_date < 28 as is_active,
        stores.quantity / stores.day_count as daily,
        case
            when launches.like_last_date is null then categories.quantity / stores.day_count
            else nullif(likes.daily, 0)
        end as kin,
        coalesce(categories.peer, stores.peer) as peer_quantity,
        categories.peer is not null as has_category_peers,
        stores.day_count / (stores.last_date - stores.first_date + 1) as open_share
    from launches
    inner join stores on launches.item_id = stores.item_id
    left join categories
        on stores.item_id = categories.item_id and stores.store_id = categories.store_id
    left join likes on stores.item_id = likes.item_id and stores.store_id = likes.store_id
),

-- If a store sells neither the like_item nor the category, they are assumed to have the same share
-- of its trade as in the other stores.
sized as (
    select
        *,
        kin is not null as has_kin,
        coalesce(kin, daily * sum(kin) over item / sum(daily * has_kin::int) over item, daily)
            as size
    from shelves
    window item as (partition by item_id)
),

-- A store_count above the number of stores counts something else, such as a factory's customers.
chosen as (
    select
        *,
        is_active and case
            when store_count between 1 and count(*) over item
                then
                    row_number() over (
                        item order by is_active desc, has_kin desc, size desc, store_id asc
                    ) <= store_count
            else has_kin or not bool_or(has_kin and is_active) over item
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
        as share,
    peer_quantity,
    has_category_peers,
    open_share
from chosen
