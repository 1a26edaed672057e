with

stores as (select * from {{ ref('store_list') }}),

items as (select * from {{ ref('item_list') }}),

marks as (select * from {{ ref('stg_calendar') }} where item_id is not null),

entries as (
    select store_id, item_id, date, kind, discount_rate from marks

    union all by name

    -- An item that continues another's history needs to know which of those days were special.
    select
        marks.store_id, items.continued_as as item_id, marks.date, marks.kind, marks.discount_rate
    from marks
    inner join items on marks.item_id = items.item_id
    where
        items.continued_as is not null and marks.kind <> 'closed' and marks.date <= items.last_date

    union all by name

    select store_id, item_id, date, quantity as ordered from {{ ref('stg_orders') }}

    union all by name

    select distinct store_id, item_id, date, 'out_of_stock' as kind
    from {{ ref('sold_out_periods') }}
    where source = 'stockouts'
)

select
    stores.store_id,
    entries.item_id,
    entries.date,
    bool_or(entries.kind = 'promotion') is true as is_promotion,
    max(entries.discount_rate) filter (where entries.kind = 'promotion') as discount_rate,
    bool_or(entries.kind in ('event', 'holiday')) is true as is_event,
    bool_or(entries.kind = 'closed') is true as is_closed,
    bool_or(entries.kind = 'ignore') is true as is_ignored,
    bool_or(entries.kind = 'out_of_stock') is true as is_out_of_stock,
    sum(entries.ordered) as ordered
from entries
inner join stores on coalesce(entries.store_id, stores.store_id) = stores.store_id
group by all
