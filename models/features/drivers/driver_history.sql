with

offers as (select * from {{ ref('item_day_offers') }}),

days as (select * from {{ ref('store_day_conditions') }}),

trade as (
    select
        store_id,
        date,
        hash(sum(hash(item_id, quantity, discount_rate, is_promotion))) as fingerprint
    from offers
    group by all
)

select days.* exclude (is_recent), trade.fingerprint
from days
inner join trade on days.store_id = trade.store_id and days.date = trade.date
