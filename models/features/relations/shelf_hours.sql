with

stores as (select * from {{ ref('store_list') }}),

days as (select * from {{ ref('store_days') }}),

counts as (select * from {{ ref('stg_stock') }}),

-- All hours count from the trading day's midnight, so 1:00 at night is hour 25.
day_start as (select epoch({{ setting('day_starts_at') }}) / 3600 as hour),

last_sales as (
    select store_id, floor(quantile_disc(epoch(last_sold_at) - epoch(date), 0.5) / 3600) + 1 as hour
    from days
    where is_trading and has_times
    group by store_id
),

usual_counts as (
    select store_id, round((epoch(counted_at) - epoch(date)) / 3600) as hour
    from counts
    where has_time
    group by store_id, hour
    qualify row_number() over (partition by store_id order by count(*) desc, hour asc) = 1
),

closings as (
    select
        stores.store_id,
        day_start.hour as day_start,
        usual_counts.hour as usual_count,
        stores.has_times,
        case
            when stores.closes_at is null then last_sales.hour
            when epoch(stores.closes_at) / 3600 <= day_start.hour
                then epoch(stores.closes_at) / 3600 + 24
            when stores.closes_at <= stores.opens_at then day_start.hour + 24
            else epoch(stores.closes_at) / 3600
        end as closing_hour,
        {{ setting('stock_hour') }} as given_hour
    from stores
    cross join day_start
    left join last_sales on stores.store_id = last_sales.store_id
    left join usual_counts on stores.store_id = usual_counts.store_id
)

select
    store_id,
    closing_hour,
    given_hour is not null as is_hour_given,
    coalesce(
        given_hour + if(given_hour < day_start, 24, 0),
        -- Without times of sale, a count cannot be carried to another hour.
        if(has_times, null, usual_count),
        floor(closing_hour) - 3
    )::integer as reading_hour
from closings
