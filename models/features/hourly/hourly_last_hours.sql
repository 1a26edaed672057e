with

store_days as (select * from {{ ref('store_days') }}),

dates as (select * from {{ ref('run_dates') }}),

sales as (select * from {{ ref('stg_sales') }}),

days as (
    select
        store_days.*,
        max(store_days.date) over (partition by store_days.store_id) as last_date
    from store_days
    cross join dates
    where store_days.has_times and store_days.is_trading and store_days.date <= dates.last_date
),

ends as (
    select
        store_id,
        max(last_sold_at) as last_sold_at,
        date_trunc('hour', max(last_sold_at)) as last_hour,
        -- Totals by the hour are stamped on the hour, and say nothing of when they were exported.
        bool_or(minute(last_sold_at) > 0) as has_minutes,
        median(last_sold_at + to_days(last_date - date))
        filter (where last_date - date in (7, 14, 21, 28)) as usual_end
    from days
    where date >= last_date - 28
    group by store_id
),

last_hours as (
    select
        ends.*,
        (minute(ends.last_sold_at) + 1) / 60 as share,
        count(distinct sales.sold_at) as sale_count
    from ends
    inner join sales
        on ends.store_id = sales.store_id and ends.last_hour = date_trunc('hour', sales.sold_at)
    where sales.sold_at >= (select min(oldest.last_hour) from ends as oldest)
    group by all
),

-- Of n sales spread over a whole hour, all fall in its first part with chance share^n. Where that
-- is unlikely, for one store or for all that end in this hour, the export was cut short.
judged as (
    select
        *,
        case
            when not has_minutes or last_sold_at >= usual_end - interval 15 minute then 1
            when pow(share, sale_count) < 0.01 then share
            when pow(max(share) over same_hour, sum(sale_count) over same_hour) < 0.01
                then max(share) over same_hour
            else 1
        end as last_hour_share
    from last_hours
    window same_hour as (partition by last_hour)
)

select store_id, last_sold_at, last_hour, last_hour_share from judged
