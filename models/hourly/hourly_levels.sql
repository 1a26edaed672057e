{{ config(materialized='fingerprinted') }}

with

grid as (select * from {{ ref('hourly_grid') }}),

days as ({{ unbuilt('hourly_days') }}),

-- `lag` is the number of days back to the newest day whose sales have all arrived.
starts as (
    select
        store_id,
        min(date) as date,
        {{ setting('sales_delay_hours') }} as delay,
        ({{ setting('sales_delay_hours') }} + 23) // 24 + 1 as lag
    from days
    group by store_id
),

-- Levels rest on whole days, since only a whole day can be judged unusual. A store that has just
-- opened has only the day's own hours to go by.
levels as (
    select
        grid.*,
        coalesce(avg(grid.learned_sales) over fortnight, avg(grid.sales) over today)::float
            as level,
        coalesce(
            stddev_samp(grid.learned_sales) over fortnight, stddev_samp(grid.sales) over today
        )::float as level_sd,
        (avg(grid.learned_sales) over week)::float as week_level
    from grid
    inner join starts
        on grid.store_id = starts.store_id and grid.date >= starts.date - starts.lag - 13
    -- The linter cannot parse a frame whose bounds are columns.
    -- noqa: disable=PRS,LT02
    window
        by_day as (partition by grid.store_id order by grid.date - date '1970-01-01'),
        fortnight as (by_day range between starts.lag + 13 preceding and starts.lag preceding),
        week as (by_day range between starts.lag + 6 preceding and starts.lag preceding),
        today as (
            partition by grid.store_id, grid.date order by epoch(grid.hour)::bigint // 3600
            range between unbounded preceding and starts.delay + 1 preceding
        )
)

-- noqa: enable=all
select levels.* from levels
semi join days on levels.store_id = days.store_id and levels.date = days.date
