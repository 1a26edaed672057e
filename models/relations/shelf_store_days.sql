with

days as (select * from {{ ref('store_days') }}),

stores as (select * from {{ ref('store_list') }}),

open_days as (select * from {{ ref('store_open_days') }}),

counts as (select * from {{ ref('stg_stock') }}),

dates as (select * from {{ ref('run_dates') }}),

freshness as (select * from {{ ref('store_freshness') }}),

recorded as (select * from {{ ref('shelf_record_days') }}),

-- The readings leave out items that are not made, and mark the unusual days.
unmade as (select sum(hash(item_id)) as items from {{ ref('item_list') }} where not is_made),

unusual as (
    select store_id, date, sum(hash(item_id, unusual_reason)) as items
    from {{ ref('item_day_grid') }}
    where unusual_reason is not null
    group by all
),

-- All hours count from the trading day's midnight, so 1:00 at night is hour 25.
closings as (
    select store_id, quantile_disc(epoch(closes_at) - epoch(date), 0.5) / 3600 as hour
    from open_days
    semi join days on open_days.store_id = days.store_id and open_days.date = days.date
    where is_open
    group by store_id
),

usual_counts as (
    select store_id, round((epoch(counted_at) - epoch(date)) / 3600) as hour
    from counts
    where has_time
    group by store_id, hour
    qualify row_number() over (partition by store_id order by count(*) desc, hour asc) = 1
),

given as (select {{ setting('stock_hour') }} as hour),

hours as (
    select
        stores.store_id,
        closings.hour as closing_hour,
        given.hour is not null as is_hour_given,
        coalesce(
            given.hour + if(given.hour * 3600 < epoch({{ setting('day_starts_at') }}), 24, 0),
            -- Without times of sale, a count cannot be carried to another hour.
            if(stores.has_times, null, usual_counts.hour),
            floor(closings.hour) - 3
        )::integer as reading_hour
    from stores
    cross join given
    left join closings on stores.store_id = closings.store_id
    left join usual_counts on stores.store_id = usual_counts.store_id
),

timed as (
    select
        recorded.store_id,
        recorded.date,
        hash(recorded.fingerprint, unmade.items, unusual.items) as fingerprint,
        recorded.date + to_hours(hours.reading_hour) as read_at,
        recorded.date + to_minutes((hours.closing_hour * 60)::integer) as closes_at,
        hours.is_hour_given,
        recorded.date <= freshness.last_complete_date as is_complete,
        -- This is the time up to which today's sales are known. A stamp on the hour may be the
        -- total of that whole hour.
        days.last_sold_at + to_minutes(
            if(days.last_sold_at = date_trunc('hour', days.last_sold_at), 60, 15)
        ) as sales_reach,
        recorded.has_times
    from recorded
    cross join dates
    cross join unmade
    inner join hours on recorded.store_id = hours.store_id
    inner join freshness on recorded.store_id = freshness.store_id
    left join days on recorded.store_id = days.store_id and recorded.date = days.date
    left join unusual on recorded.store_id = unusual.store_id and recorded.date = unusual.date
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
    has_times,
    has_sales,
    hash(fingerprint, read_at, closes_at, is_hour_given, is_complete, has_sales) as fingerprint
from flagged
