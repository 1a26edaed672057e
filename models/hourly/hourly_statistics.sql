{{ config(materialized='fingerprinted') }}

with

grid as (select * from {{ ref('hourly_levels') }}),

all_days as (select * from {{ ref('hourly_days') }}),

weather as (select * from {{ ref('hourly_weather') }}),

seeded as (select * from {{ ref('hourly_conditions') }}),

days as ({{ unbuilt('hourly_days') }}),

spans as (select store_id, min(date) as first_date, max(date) as last_date from days group by all),

delay as (select {{ setting('sales_delay_hours') }} // 24 as days),

-- If a span would include sales that have not arrived yet, the whole span is moved back in time.
conditions as (
    select
        seeded.*,
        greatest(seeded.newest_days, delay.days + 1) as newest,
        seeded.oldest_days + newest - seeded.newest_days as oldest
    from seeded
    cross join delay
),

-- Two hours of a store are alike under a condition if they have the same value of `peers`.
hours as (
    select
        grid.store_id,
        grid.date,
        grid.hour,
        grid.learned_sales as sales,
        grid.level,
        conditions.condition,
        conditions.newest,
        conditions.oldest,
        grid.date - date '1970-01-01' as day_number,
        grid.date >= spans.first_date as is_wanted,
        hash(
            grid.store_id,
            conditions.condition,
            hour(grid.hour),
            if(conditions.by_weekday, isodow(grid.date), null),
            if(conditions.by_day_type, all_days.day_type, null),
            if(conditions.by_day_off, all_days.is_day_off, null),
            if(conditions.by_temperature, weather.temperature_level, null),
            if(conditions.by_rain, weather.rain_level, null)
        ) as peers
    from grid
    inner join spans on grid.store_id = spans.store_id
    inner join all_days on grid.store_id = all_days.store_id and grid.date = all_days.date
    inner join weather on grid.store_id = weather.store_id and grid.hour = weather.hour
    cross join conditions
    where
        grid.date >= (select min(spans.first_date) from spans)
        - (select max(conditions.oldest) from conditions)
        and grid.date >= spans.first_date - conditions.oldest
        and (grid.date >= spans.first_date or grid.date <= spans.last_date - conditions.newest)
),

-- Floats drop the last bits of a sum, which depend on how much history this run read.
statistics as (
    select
        store_id,
        date,
        hour,
        condition,
        (count(sales) over earlier_peers)::smallint as hour_count,
        (avg(sales) over earlier_peers)::float as mean,
        (stddev_samp(sales) over earlier_peers)::float as sd,
        (min(sales) over earlier_peers)::float as min,
        (max(sales) over earlier_peers)::float as max,
        (
            level * sum(if(level > 0, sales, null)) over earlier_peers
            / sum(if(level > 0 and sales is not null, level, null)) over earlier_peers
        )::float as scaled_mean,
        is_wanted
    from hours
    window earlier_peers as (
        partition by peers order by day_number range between oldest preceding and newest preceding
    )
)

select * exclude (is_wanted) from statistics
where is_wanted
