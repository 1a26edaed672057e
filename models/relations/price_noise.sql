{{ config(materialized='view') }}

with

hours as (select * from {{ ref('item_hours') }}),

items as (select * from {{ ref('item_list') }}),

dates as (select * from {{ ref('run_dates') }}),

-- Only the last half year is read. That is enough to show how an item is priced, and far quicker
-- than all of its hours.
days as (
    select
        items.category,
        hours.item_id,
        hours.store_id,
        hours.date,
        count(*) as hours,
        var_samp(ln(hours.amount / hours.quantity)) as variance
    from hours
    inner join items on hours.item_id = items.item_id
    cross join dates
    where
        items.category is not null
        and hours.date between least(items.last_date, dates.as_of) - 182 and dates.as_of
        and hours.quantity > 0
        and hours.amount > 0
    group by all
)

-- A day's price is a mean of its hours. The cap keeps one typing error from counting for much.
select
    category,
    item_id,
    avg(least(variance, 1)) filter (where hours > 1) * avg(1 / hours) as variance
from days
group by category, item_id
