-- Every unit on a counted store-day reaches daily_sales, once. The two are summed from the ledger
-- by separate routes: one file by file, the other by item and hour.
with

loaded as (select * from {{ ref('store_days') }}),

published as (
    select store_id, date, sum(quantity::decimal(18, 6)) as quantity
    from {{ ref('daily_sales') }}
    group by store_id, date
)

select
    coalesce(loaded.store_id, published.store_id) as store_id,
    coalesce(loaded.date, published.date) as date,
    loaded.quantity as loaded_quantity,
    published.quantity as published_quantity
from loaded
full join published on loaded.store_id = published.store_id and loaded.date = published.date
where coalesce(abs(loaded.quantity - published.quantity) > 0.001, true)
