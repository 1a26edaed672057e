with recursive

items as (select * from {{ ref('stg_items') }}),

days as (select * from {{ ref('item_days') }}),

trade as (
    select
        item_id,
        min(date) filter (where gross_quantity > 0) as first_date,
        max(date) filter (where gross_quantity > 0) as last_date
    from days
    group by item_id
),

-- A history has one heir. If several items claim it, the first by identifier is that heir.
heirs as (
    select replaces as item_id, min(item_id) as heir_id from items
    where replaces <> item_id
    group by replaces
),

-- This walks back from the items that have no heir, and so never enters a cycle.
successions as (
    select item_id, heir_id as last_heir_id from heirs
    where heir_id not in (select replaced.item_id from heirs as replaced)
    union all
    select heirs.item_id, successions.last_heir_id
    from heirs
    inner join successions on heirs.heir_id = successions.item_id
)

select
    coalesce(items.item_id, trade.item_id) as item_id,
    coalesce(items.name, items.item_id, trade.item_id) as item_name,
    items.category,
    items.price,
    items.cost,
    items.batch_size,
    items.launched_on,
    items.store_count,
    coalesce(items.is_made, true) as is_made,
    items.replaces,
    successions.last_heir_id as continued_as,
    items.like_item,
    items.discontinued_on,
    coalesce(items.shelf_life_days, 1) as shelf_life_days,
    coalesce(items.lead_days, 0) as lead_days,
    items.min_quantity,
    items.attributes,
    trade.first_date,
    trade.last_date
from items
full join trade on items.item_id = trade.item_id
left join successions on coalesce(items.item_id, trade.item_id) = successions.item_id
