{{ config(
    materialized='incremental',
    pre_hook="{{ shikomi.drop_changed_days(ref('grid_days')) }}"
) }}

with

sold as not materialized (select * from {{ ref('item_days') }}),

days as ({{ unbuilt_days(ref('grid_days')) }}),

starts as (select store_id, min(day_number) as day_number from days group by store_id),

telling_days as (
    select all_days.* from {{ ref('grid_days') }} as all_days
    inner join starts on all_days.store_id = starts.store_id
    where all_days.day_number >= starts.day_number - {{ setting('item_gone_after_days') }}
),

-- A sale keeps its item on sale until the next one, or until the item counts as gone.
spells as (
    select
        sold.store_id,
        sold.item_id,
        telling_days.day_number,
        least(
            lead(telling_days.day_number) over series,
            telling_days.day_number + {{ setting('item_gone_after_days') }} + 1
        ) as end_number
    from sold
    inner join telling_days
        on sold.store_id = telling_days.store_id and sold.date = telling_days.date
    where sold.gross_quantity > 0
    window series as (partition by sold.store_id, sold.item_id order by sold.date)
),

on_sale as (
    select store_id, item_id, unnest(range(day_number, end_number)) as day_number from spells
)

select
    on_sale.store_id,
    on_sale.item_id,
    days.date,
    greatest(coalesce(sold.quantity, 0), 0) as quantity,
    sold.amount,
    sold.discount_rate,
    days.fingerprint
from on_sale
inner join days on on_sale.store_id = days.store_id and on_sale.day_number = days.day_number
left join sold
    on on_sale.store_id = sold.store_id and on_sale.item_id = sold.item_id and days.date = sold.date
