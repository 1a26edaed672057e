with

launches as (
    select * from {{ ref('launch_items') }}
    where status = 'launched' and (is_precedent or is_planned)
),

sold as ({{ launch_sold_days() }}),

set_aside as (select * from {{ ref('item_day_grid') }} where learned_quantity is null),

traffic as (
    select * from {{ ref('launch_traffic') }}
    where has_traded
),

chosen as (
    select stores.* from {{ ref('launch_stores') }} as stores
    inner join launches on stores.item_id = launches.item_id
    where stores.is_chosen and launches.is_planned
),

early as (
    select sold.item_id, sold.store_id, sold.date, sold.quantity
    from sold
    inner join launches on sold.item_id = launches.item_id
    where sold.date - launches.launch_date between 0 and 119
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
anti join set_aside
    on
        spine.item_id = set_aside.item_id
        and spine.store_id = set_aside.store_id
        and traffic.date = set_aside.date
left join early
    on
        spine.item_id = early.item_id
        and spine.store_id = early.store_id
        and traffic.date = early.date
