with

days as (select * from {{ ref('store_days') }}),

hours as (select * from {{ ref('shelf_hours') }}),

dates as (select * from {{ ref('run_dates') }}),

freshness as (select * from {{ ref('store_freshness') }}),

recorded as (select * from {{ ref('shelf_record_days') }}),

timed as (
    select
        recorded.store_id,
        recorded.date,
        recorded.entries,
        days.fingerprint as sales_fingerprint,
        recorded.date + to_hours(hours.reading_hour) as read_at,
        recorded.date + to_minutes((hours.closing_hour * 60)::integer) as closes_at,
        hours.is_hour_given,
        recorded.date <= freshness.last_complete_date as is_complete,
        -- How far today's export reaches. A stamp on the hour may stand for that whole hour.
        days.last_sold_at + to_minutes(
            if(days.last_sold_at = date_trunc('hour', days.last_sold_at), 60, 15)
        ) as sales_reach,
        coalesce(days.has_times, false) as has_times
    from recorded
    cross join dates
    inner join hours on recorded.store_id = hours.store_id
    inner join freshness on recorded.store_id = freshness.store_id
    left join days on recorded.store_id = days.store_id and recorded.date = days.date
    where
        (days.is_trading or recorded.date > freshness.last_complete_date)
        and recorded.date <= coalesce({{ setting('as_of') }}, dates.last_date + 7)
),

flagged as (
    select *, has_times and (is_complete or sales_reach >= read_at) as has_sales from timed
)

select
    store_id,
    date,
    read_at,
    closes_at,
    is_complete,
    is_hour_given,
    has_sales,
    hash(entries, sales_fingerprint, read_at, closes_at, is_hour_given, is_complete, has_sales)
        as fingerprint
from flagged
