-- This is a view, so that a refresh which trains nothing computes no training rows.
{{ config(materialized='view') }}

{%- set levels = [
    'demand', 'mean_3', 'mean_7', 'mean_14', 'mean_28', 'mean_91', 'plain_mean_28'
] %}
{%- set weekday_levels = ['demand', 'weekday_mean_4', 'weekday_mean_13'] %}
{%- set window_ends = {
    'recent': 'store_recent.date',
    'same_weekday': 'store_weekday.date',
    'year_ago': 'looks.year_ago',
    'origin_year_ago': 'store_origin_year_ago.date'
} %}

with

pairs as (select *, hash(store_id, item_id) as series_key from {{ ref('boosting_pairs') }}),

windows as not materialized (select * from {{ ref('series_windows') }}),

lifts as (select * from {{ ref('series_lifts') }}),

stores as (select * from {{ ref('store_windows') }} where category is null),

categories as (select * from {{ ref('store_windows') }} where category is not null),

-- A year is 52 weeks, to keep the weekday. Windows end a week after last year's day, to centre
-- on it, and never after the origin.
looks as (
    select
        *,
        if(date - 357 <= origin, date - 357, null) as year_ago,
        origin - 364 as origin_year_ago
    from pairs
)

select
    looks.purpose,
    looks.store_id,
    looks.item_id,
    looks.origin,
    looks.date,
    looks.fold,
    looks.is_rolling,
    looks.is_offered,
    looks.prior_level,
    looks.lift,
    looks.demand,
    looks.ordinary_demand,
    looks.date - recent.date as horizon,
    (
        recent.mean_7 + recent.mean_28 + recent.mean_91
        + coalesce(recent.plain_mean_28, recent.mean_28)
    ) / 4 as slow_level,
    coalesce(
        (
            2 * recent.demand / {{ weekday_index('recent', 'recent') }}
            + recent.mean_3 + recent.mean_7
        ) / 4,
        slow_level
    ) as fast_level,
    -- The level for tomorrow rests on the last few days. The further ahead a day is, the more its
    -- level rests on the last weeks.
    nullif(slow_level + (fast_level - slow_level) * 0.8 / horizon, 0) as day_level,
    -- A weekday's index counts for less where few weeks with sales stand behind it.
    recent.days_seen / 7 * (1 - recent.zero_share) as weeks_sold,
    (weeks_sold * {{ weekday_index('same_weekday', 'recent') }} + 1) / (weeks_sold + 1)
        as weekday_index,
    day_level * weekday_index as level,
    looks.weekday,
    dayofyear(looks.date) as day_of_year,
    day(looks.date) as day_of_month,
    looks.is_holiday,
    looks.is_event,
    looks.is_promotion,
    looks.days_to_holiday,
    looks.days_from_holiday,
    looks.temperature,
    looks.temperature_change,
    looks.precipitation,
    {%- for name in levels %}
    recent.{{ name }} / day_level as recent_{{ name }},
    {%- endfor %}
    {%- for name in weekday_levels %}
    same_weekday.{{ name }} / level as same_{{ name }},
    {%- endfor %}
    recent.demand / nullif(recent.usual_demand, 0) as surprise,
    categories.surprise_1 as category_surprise,
    store_recent.surprise_1 as store_surprise,
    store_recent.surprise_3 as store_surprise_3,
    recent.is_promotion or recent.is_holiday as was_special,
    recent.zero_share,
    recent.promotion_share,
    -- This count is capped. Otherwise it would give away the date, and the trees would learn single
    -- days by heart.
    least(recent.days_seen, 21) as days_seen,
    case
        when looks.is_holiday then lifts.holiday_lift
        when looks.days_to_holiday = 1 then lifts.eve_lift
    end as holiday_lift,
    if(looks.is_promotion, lifts.promotion_lift, null) as promotion_lift,
    origin_year_ago.mean_91 / day_level as year_ago_quarter,
    year_ago.mean_14 / day_level as year_ago_level,
    year_ago.weekday_mean_4 / level as year_ago_weekday,
    year_ago.mean_14 / nullif(origin_year_ago.mean_28, 0) as year_ago_change,
    store_recent.mean_7 / nullif(store_recent.mean_28, 0) as store_trend,
    store_recent.mean_28 / nullif(store_recent.mean_364, 0) as store_season,
    store_year_ago.mean_7 / nullif(store_origin_year_ago.mean_28, 0) as store_year_ago_change,
    store_year_ago.weekday_mean_3 / nullif(store_origin_year_ago.mean_28, 0)
        as store_year_ago_weekday
from looks
-- If the store was shut on the day on which a window should end, its list of trading days gives the
-- day to use instead.
asof left join stores as store_recent
    on looks.store_id = store_recent.store_id and looks.origin >= store_recent.date
asof left join stores as store_weekday
    on
        looks.store_id = store_weekday.store_id
        and looks.weekday = store_weekday.weekday
        and looks.origin >= store_weekday.date
asof left join stores as store_origin_year_ago
    on
        looks.store_id = store_origin_year_ago.store_id
        and looks.origin_year_ago >= store_origin_year_ago.date
left join stores as store_year_ago
    on looks.store_id = store_year_ago.store_id and looks.year_ago = store_year_ago.date
{%- for name, date in window_ends.items() %}
left join windows as {{ name }}
    on looks.series_key = {{ name }}.series_key and {{ date }} = {{ name }}.date
{%- endfor %}
asof left join lifts on looks.series_key = lifts.series_key and looks.origin >= lifts.date
left join categories
    on
        recent.store_id = categories.store_id
        and recent.category = categories.category
        and recent.date = categories.date
