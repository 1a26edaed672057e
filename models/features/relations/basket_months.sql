with

days as (select * from {{ ref('store_days') }})

select
    store_id,
    date_trunc('month', date)::date as date,
    count(*) filter (where is_trading) as days,
    sum(line_count) as line_count,
    hash(sum(hash(date, fingerprint))) as fingerprint
from days
group by all
