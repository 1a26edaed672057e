-- This is a view, so that a refresh which fits nothing does not compute it.
{{ config(materialized='view') }}

{#- A series counts towards the chain's weekly pattern only if it has this many days in the last 13
    weeks, and sells this many units a day. #}
{%- set least_days = 28 %}
{%- set least_units = 2 %}

with

origins as (
    select origin from {{ ref('backtest_origins') }}
    union all
    select as_of as origin from {{ ref('run_dates') }}
),

means as (
    select
        origins.origin,
        series.store_id,
        series.item_id,
        series.weekday,
        count(*) as days,
        avg(series.ordinary_demand::decimal(18, 4)) as demand
    from {{ ref('series_days') }} as series
    inner join origins on series.date between origins.origin - 90 and origins.origin
    where series.ordinary_demand is not null and not series.is_holiday and not series.is_promotion
    group by all
),

factors as (
    select origin, item_id, weekday, demand / avg(demand::decimal(18, 4)) over weeks as factor
    from means
    window weeks as (partition by origin, store_id, item_id)
    qualify sum(days) over weeks >= {{ least_days }} and avg(demand) over weeks >= {{ least_units }}
),

-- These are medians, so that no single series can sway them. A null item stands for all items.
medians as (
    select origin, item_id, weekday, greatest(median(factor), 0.1) as factor
    from factors
    group by grouping sets ((origin, weekday), (origin, item_id, weekday))
),

weeks as (
    select origin, item_id, map(list(weekday), list(factor)) as factor_of from medians group by all
)

select origin, item_id, [coalesce(factor_of[day], 1) for day in range(1, 8)] as factors from weeks
