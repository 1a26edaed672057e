{{ config(materialized='fingerprinted') }}

with

sold as not materialized (select * from {{ ref('item_days') }}),

reviews as not materialized (select * from {{ ref('item_reviews') }}),

spells as (select store_id, item_id, unnest(spells, recursive := true) from reviews),

corrections as (select store_id, item_id, unnest(corrections, recursive := true) from reviews),

trading_days as (select * from {{ ref('grid_days') }}),

days as ({{ unbuilt('grid_days') }}),

spans as (
    select store_id, min(day_number) as first_number, max(day_number) + 1 as end_number
    from days
    group by store_id
),

on_sale as (
    select
        spells.store_id,
        spells.item_id,
        unnest(range(
            greatest(starts.day_number, spans.first_number),
            least(ends.day_number, spans.end_number)
        )) as day_number
    from spells
    inner join spans on spells.store_id = spans.store_id
    inner join trading_days as starts
        on spells.store_id = starts.store_id and spells.first_date = starts.date
    left join trading_days as ends
        on spells.store_id = ends.store_id and spells.paused_on = ends.date
)

select
    on_sale.store_id,
    on_sale.item_id,
    days.date,
    greatest(coalesce(sold.quantity, 0), 0) as quantity,
    if(
        corrections.date is null,
        greatest(coalesce(sold.quantity, 0), 0),
        corrections.learned_quantity
    ) as learned_quantity,
    corrections.unusual_reason,
    sold.amount,
    sold.discount_rate,
    days.fingerprint
from on_sale
inner join days on on_sale.store_id = days.store_id and on_sale.day_number = days.day_number
left join sold
    on on_sale.store_id = sold.store_id and on_sale.item_id = sold.item_id and days.date = sold.date
left join corrections
    on
        on_sale.store_id = corrections.store_id
        and on_sale.item_id = corrections.item_id
        and days.date = corrections.date
