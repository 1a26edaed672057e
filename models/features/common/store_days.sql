with

sales as (select * from {{ ref('stg_sales') }})

select
    store_id,
    date,
    bool_or(quantity > 0) as is_trading,
    bool_or(sold_at::time <> time '00:00') as has_times,
    min(sold_at) as first_sold_at,
    max(sold_at) as last_sold_at,
    hash(sum(hash(item_id, sold_at, quantity, amount, receipt_id, discount_rate))) as fingerprint
from sales
where date <= coalesce({{ setting('as_of') }}, date)
group by store_id, date
