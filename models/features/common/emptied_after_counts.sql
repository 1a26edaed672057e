{{ config(
    materialized='incremental',
    pre_hook="{{ shikomi.drop_changed_days(ref('empty_shelf_days')) }}"
) }}

with

days as ({{ unbuilt_days(ref('empty_shelf_days')) }}),

sales as ({{ sales_since('days') }}),

recorded as (select distinct store_id, item_id from {{ ref('stg_stockouts') }}),

last_counts as (
    select
        stock.store_id,
        stock.item_id,
        stock.date,
        max(stock.counted_at) as counted_at,
        arg_max(stock.quantity, stock.counted_at) as quantity
    from {{ ref('stg_stock') }} as stock
    semi join days on stock.store_id = days.store_id and stock.date = days.date
    anti join recorded on stock.store_id = recorded.store_id and stock.item_id = recorded.item_id
    where stock.has_time
    group by all
),

moves as (
    select store_id, item_id, date, sold_at as moved_at, -quantity as quantity from sales
    union all
    select store_id, item_id, date, produced_at as moved_at, quantity
    from {{ ref('stg_production') }}
),

-- Only an exact zero will do: below it, there was stock that the records do not show.
emptied as (
    select
        last_counts.store_id,
        last_counts.item_id,
        last_counts.date,
        max(moves.moved_at) as started_at
    from last_counts
    inner join moves
        on
            last_counts.store_id = moves.store_id
            and last_counts.item_id = moves.item_id
            and last_counts.date = moves.date
            and last_counts.counted_at < moves.moved_at
    group by all
    having any_value(last_counts.quantity) + sum(moves.quantity) = 0
)

-- A day without a sell-out keeps an empty row, so that it is not read again.
select
    days.store_id,
    emptied.item_id,
    days.date,
    emptied.started_at,
    days.ends_at as ended_at,
    'stock' as source,
    days.fingerprint
from days
left join emptied on days.store_id = emptied.store_id and days.date = emptied.date
