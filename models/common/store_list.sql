with

stores as (select * from {{ ref('stg_stores') }}),

days as (select * from {{ ref('store_days') }}),

trade as (
    select
        store_id,
        min(date) as first_date,
        max(date) as last_date,
        bool_or(has_times) as has_times
    from days
    where is_trading
    group by store_id
)

select
    trade.store_id,
    coalesce(stores.name, trade.store_id) as store_name,
    stores.latitude,
    stores.longitude,
    upper(coalesce(stores.country, {{ setting('country') }})) as country,
    stores.subdivision,
    stores.opens_at,
    stores.closes_at,
    trade.first_date,
    trade.last_date,
    trade.has_times
from trade
left join stores on trade.store_id = stores.store_id
