with

days as (select * from {{ ref('grid_days') }}),

freshness as (select * from {{ ref('store_freshness') }}),

sold_out as (
    select store_id, date, sum(hash(item_id, date, sold_out_share)) as entries
    from {{ ref('sold_out_days') }}
    group by store_id, date
)

select
    days.store_id,
    days.date,
    hash(days.fingerprint, sum(sold_out.entries) over so_far) as fingerprint
from days
inner join freshness on days.store_id = freshness.store_id
left join sold_out on days.store_id = sold_out.store_id and days.date = sold_out.date
where days.date <= freshness.last_complete_date
window so_far as (partition by days.store_id order by days.date)
