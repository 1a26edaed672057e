-- These are the dates from and until which `items` lets an item be planned. An item that replaces
-- another takes over when it first sells. Before that, it starts after the other's discontinued_on,
-- or else on its own launched_on.
with

items as (select * from {{ ref('item_list') }}),

dates as (select * from {{ ref('run_dates') }}),

handovers as (
    select
        items.item_id,
        items.continued_as,
        greatest(
            if(
                heirs.first_date <= dates.as_of,
                null,
                coalesce(items.discontinued_on, heirs.launched_on)
            ),
            dates.as_of + 1
        ) as date
    from items
    inner join items as heirs on items.continued_as = heirs.item_id
    cross join dates
),

takeovers as (select continued_as as item_id, max(date) as date from handovers group by all)

select
    items.item_id,
    items.is_made,
    items.continued_as,
    coalesce(handovers.date = dates.as_of + 1, false) as is_replaced,
    if(takeovers.date > dates.as_of + 1, takeovers.date, null) as starts_on,
    least(items.discontinued_on, handovers.date) - 1 as ends_on
from items
cross join dates
left join handovers on items.item_id = handovers.item_id
left join takeovers on items.item_id = takeovers.item_id
