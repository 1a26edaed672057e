{%- set fewest_training_days = 28 -%}

with

sales as (select * from {{ ref('hourly_sales') }}),

population as (select * from {{ ref('hourly_population_days') }}),

store_days as (select * from {{ ref('store_days') }}),

dates as (select * from {{ ref('run_dates') }}),

lines as (select * from {{ ref('stg_sales') }}),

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

ending_hours as (
    select
        ends.*,
        (minute(ends.last_sold_at) + 1) / 60 as share,
        count(distinct lines.sold_at) as sale_count
    from ends
    inner join lines
        on ends.store_id = lines.store_id and ends.last_hour = date_trunc('hour', lines.sold_at)
    where lines.sold_at >= (select min(oldest.last_hour) from ends as oldest)
    group by all
),

-- Of n sales spread over a whole hour, all fall in its first part with chance share^n. Where that
-- is unlikely, for one store or for all that end in this hour, the export was cut short.
last_hours as (
    select
        *,
        case
            when not has_minutes or last_sold_at >= usual_end - interval 15 minute then 1
            when pow(share, sale_count) < 0.01 then share
            when pow(max(share) over same_hour, sum(sale_count) over same_hour) < 0.01
                then max(share) over same_hour
            else 1
        end as last_hour_share
    from ending_hours
    window same_hour as (partition by last_hour)
),

trade as (
    select
        store_id,
        min(hour) as first_hour,
        if(count(amount) * 2 >= count(*), 'amount', 'quantity') as measure
    from sales
    where is_sold
    group by store_id
),

feeds as (
    select
        (select max(last_hours.last_hour) from last_hours) + interval 1 hour as sales_end,
        (select max(population.last_observed_at) from population) as last_observed_at
),

-- Delayed sales put the present later than their end. A live population feed says how much later.
present as (
    select
        sales_end,
        least(
            sales_end + to_hours({{ setting('sales_delay_hours') }}),
            case
                when last_observed_at >= sales_end - interval 1 hour
                    then date_trunc('hour', last_observed_at) + interval 1 hour
            end
        ) as present_hour
    from feeds
),

spans as (
    select
        trade.store_id,
        trade.measure,
        trade.first_hour,
        last_hours.last_sold_at,
        last_hours.last_hour,
        last_hours.last_hour_share,
        {{ date_of_hour('trade.first_hour') }} as first_date,
        {{ date_of_hour('last_hours.last_hour') }} as last_date,
        present.present_hour,
        last_hours.last_hour >= present.sales_end - interval 28 day as is_active
    from trade
    inner join last_hours on trade.store_id = last_hours.store_id
    cross join present
),

split as (
    select
        max(last_date) as chain_last_date,
        max(last_date) + 1 - {{ setting('hourly_test_days') }} as asked_from,
        min(first_date) + {{ fewest_training_days }} as possible_from
    from spans
)

-- The last day is never trained on, so an hourly refresh leaves the training history as it was.
select
    spans.*,
    split.chain_last_date,
    greatest(split.asked_from, split.possible_from) as test_from,
    least(test_from, split.chain_last_date) as train_before,
    split.asked_from < split.possible_from as is_test_shortened
from spans
cross join split
