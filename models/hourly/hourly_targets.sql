{{ config(materialized='fingerprinted') }}

{%- set full_cell = 4 %}

with

levels as (select * from {{ ref('hourly_levels') }}),

statistics as (select * from {{ ref('hourly_statistics') }}),

days as ({{ unbuilt('hourly_days') }}),

starts as (
    select store_id, min(date) as date, {{ setting('sales_delay_hours') }} // 24 + 1 as lag
    from days
    group by store_id
),

-- What this weekday and hour has sold for each unit of the store's level, times today's level.
at_level as (
    select
        levels.*,
        if(levels.week_level > 0, levels.learned_sales / levels.week_level, null) as share,
        count(share) over weeks >= {{ full_cell }} and levels.week_level > 0 as has_shares,
        levels.week_level * avg(share) over weeks as level_mean,
        levels.week_level * greatest(stddev_samp(share) over weeks, 0.1) as level_mean_sd
    from levels
    inner join starts
        on levels.store_id = starts.store_id and levels.date >= starts.date - starts.lag - 83
    -- The linter cannot parse a frame whose bounds are columns.
    -- noqa: disable=PRS,LT02
    window weeks as (
        partition by levels.store_id, isodow(levels.date), hour(levels.hour)
        order by levels.date - date '1970-01-01'
        range between starts.lag + 83 preceding and starts.lag preceding
    )
    -- noqa: enable=all
),

-- A cell is one store's weekday and hour.
cells as (
    select
        statistics.store_id,
        statistics.hour,
        {%- for name in ('hour_count', 'mean', 'sd') %}
        max(statistics.{{ name }}) filter (where statistics.condition = 'weekday') as {{ name }},
        {%- endfor %}
        max(statistics.mean) filter (where statistics.condition = 'day_type') as day_type,
        arg_min(statistics.sd, statistics.condition) filter (
            where
            statistics.condition in ('day_type', 'last_week')
            and statistics.hour_count >= {{ full_cell }}
        ) as other_days_sd,
        max(statistics.mean) filter (where statistics.condition = 'last_week') as last_week,
        avg(statistics.scaled_mean)
        filter (where statistics.condition in ('weekday_all_year', 'day_off', 'day_type'))::float
            as profile
    from statistics
    semi join days on statistics.store_id = days.store_id and statistics.date = days.date
    group by all
),

-- A cell with few weeks of its own borrows from the same hour on other days, or else from the
-- store's other hours.
backed as (
    select
        at_level.*,
        cells.mean,
        cells.sd,
        cells.last_week,
        cells.profile,
        least(cells.hour_count / {{ full_cell }}, 1) as trust,
        coalesce(cells.day_type, cells.last_week, cells.mean, at_level.level) as wider_mean,
        coalesce(cells.other_days_sd, at_level.level_sd, cells.sd, abs(at_level.level)) as wider_sd
    from at_level
    inner join cells on at_level.store_id = cells.store_id and at_level.hour = cells.hour
),

-- A cell that never varied must not make a small change look huge.
usuals as (
    select
        *,
        (trust * coalesce(mean, 0) + (1 - trust) * wider_mean)::float as usual,
        greatest(
            sqrt(trust * pow(coalesce(sd, wider_sd), 2) + (1 - trust) * pow(wider_sd, 2)),
            0.1 * abs(coalesce(level, usual)),
            0.001
        )::float as usual_sd,
        has_shares and {{ setting('rush_baseline') }} = 'current_level' as follows_level
    from backed
)

select
    store_id,
    date,
    hour,
    sales,
    -- The part of an hour that an export cut off is taken to sell as usual. One huge order must not
    -- pass for a busy week.
    case
        when sales_so_far is not null
            then least(sales_so_far + (1 - loaded_share) * usual, usual + 15 * usual_sd)
    end as sales_seen,
    level,
    usual,
    usual_sd,
    if(follows_level, level_mean, usual)::float as baseline,
    if(follows_level, level_mean_sd, usual_sd)::float as baseline_sd,
    coalesce(last_week, usual) as last_week,
    coalesce(profile, usual) as profile,
    ((learned_sales::float - usual) / usual_sd)::float as sales_z,
    is_next
from usuals
