with

days as (select * from {{ ref('store_days') }}),

freshness as (select * from {{ ref('store_freshness') }}),

open_days as (select * from {{ ref('store_open_days') }}),

periods as (
    select store_id, date, sum(hash(item_id, started_at, ended_at)) as entries
    from {{ ref('sold_out_periods') }}
    group by all
),

spans as (select store_id, min(date) as first_date from periods group by store_id),

categories as (
    select sum(hash(item_id, category)) as entries from {{ ref('item_list') }}
    where category is not null
)

select
    days.store_id,
    days.date,
    open_days.closes_at,
    hash(days.fingerprint, periods.entries, categories.entries) as fingerprint
from days
cross join categories
inner join freshness on days.store_id = freshness.store_id
inner join spans on days.store_id = spans.store_id and days.date >= spans.first_date
inner join open_days on days.store_id = open_days.store_id and days.date = open_days.date
left join periods on days.store_id = periods.store_id and days.date = periods.date
where days.is_trading and days.has_times and days.date <= freshness.last_complete_date
