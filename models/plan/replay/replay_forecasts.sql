{#- The four last same weekdays are sought this many days back. #}
{%- set days_back = 91 %}

with

replayed as not materialized (select * from {{ ref('replayed_days') }}),

-- An origin whose replay failed has a note, and is not counted as having planned nothing.
origins as (select distinct store_id, origin, is_from_run from replayed),

terms as (select * from {{ ref('item_margins') }}),

sold_out as (select * from {{ ref('sold_out_days') }} where sold_out_share > 0),

dates as (
    select as_of, as_of - {{ setting('replay_days') }}::integer + 1 as first_date
    from {{ ref('run_dates') }}
),

-- A day on which the item was paused had no demand. Of a day that was left out, none is known.
days as (
    select
        series.store_id,
        series.item_id,
        series.date,
        series.weekday,
        series.is_future,
        series.is_unusual,
        if(series.is_future or series.is_offered, series.demand, coalesce(series.demand, 0))
            as demand
    from {{ ref('series_days') }} as series
    cross join dates
    where series.is_open and series.date >= dates.first_date - {{ days_back }}
),

baselines as (
    select
        store_id,
        item_id,
        weekday,
        date,
        avg(demand::decimal(18, 4)) over four_weeks as four_week_mean,
        median(demand) over four_weeks as four_week_median
    from days
    where demand is not null
    window four_weeks as (partition by store_id, item_id, weekday order by date rows 3 preceding)
),

looks as (
    select
        days.*,
        origins.origin,
        origins.is_from_run,
        days.date - origins.origin as horizon,
        terms.batch_size,
        terms.critical_ratio
    from days
    cross join dates
    inner join terms on days.store_id = terms.store_id and days.item_id = terms.item_id
    inner join origins on days.store_id = origins.store_id and days.date > origins.origin
    where
        days.date >= dates.first_date
        and (horizon in {{ replay_horizons() }} or horizon <= terms.days_ahead)
)

select
    looks.store_id,
    looks.item_id,
    looks.origin,
    looks.date,
    looks.horizon::integer as horizon,
    {%- for name in ['forecast', 'p10', 'p50', 'p90', 'quantity'] %}
    coalesce(replayed.{{ name }}, 0) as {{ name }},
    {%- endfor %}
    replayed.demand_points,
    coalesce(replayed.batch_size, looks.batch_size, 1) as batch_size,
    coalesce(replayed.service_level, looks.critical_ratio, {{ setting('service_level') }})
        as service_level,
    coalesce(baselines.four_week_mean, 0) as four_week_mean,
    coalesce(baselines.four_week_median, 0) as four_week_median,
    looks.is_from_run,
    looks.demand,
    looks.is_unusual is true as is_unusual,
    sold_out.date is not null as is_sold_out
from looks
asof left join baselines
    on
        looks.store_id = baselines.store_id
        and looks.item_id = baselines.item_id
        and looks.weekday = baselines.weekday
        and looks.origin >= baselines.date
left join replayed
    on
        looks.store_id = replayed.store_id
        and looks.item_id = replayed.item_id
        and looks.origin = replayed.origin
        and looks.date = replayed.date
left join sold_out
    on
        looks.store_id = sold_out.store_id
        and looks.item_id = sold_out.item_id
        and looks.date = sold_out.date
-- Demand for an item that the run would not have offered counts against a forecast of 0.
where replayed.is_offered or looks.demand > 0
