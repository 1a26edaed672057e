-- Pairing lines takes far more memory than they do, and spills badly, so months come in batches.
{{ config(materialized='fingerprinted') }}

with

days as (select * from {{ ref('store_days') }}),

months as ({{ unbuilt('store_months', batch_size=var('basket_batch_lines', 4000000)) }}),

due_days as (
    select days.store_id, days.date, months.date as month
    from days
    inner join months
        on days.store_id = months.store_id and date_trunc('month', days.date) = months.date
),

sales as ({{ sales_around('due_days') }}),

-- Tills start their numbers again, so a receipt is a number within a store and day.
lines as (
    select
        sales.store_id,
        due_days.month,
        hash(sales.date, sales.receipt_id) as receipt,
        sales.item_id,
        sum(sales.quantity) as quantity
    from sales
    inner join due_days on sales.store_id = due_days.store_id and sales.date = due_days.date
    where sales.receipt_id is not null and sales.quantity > 0
    group by all
),

counts as (
    select
        lines.store_id,
        lines.month,
        lines.item_id,
        others.item_id as other_item_id,
        count(*) as receipts,
        sum(lines.quantity) as quantity
    from lines
    inner join lines as others
        on
            lines.store_id = others.store_id
            and lines.receipt = others.receipt
            and lines.item_id <= others.item_id
    group by all
    union all by name
    select store_id, month, count(distinct receipt) as receipts from lines
    group by all
)

select
    store_id,
    month as date,
    item_id,
    other_item_id,
    receipts,
    quantity::decimal(18, 6) as quantity
from counts
