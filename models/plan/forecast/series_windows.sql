{{ config(materialized='fingerprinted') }}

{%- set spans = [3, 7, 14, 28, 91] %}

with

series as not materialized (
    select series_days.*, coalesce(items.category, '') as category
    from {{ ref('series_days') }} as series_days
    inner join {{ ref('item_list') }} as items on series_days.item_id = items.item_id
    where not series_days.is_future
),

unbuilt as ({{ unbuilt('window_days') }}),

starts as (select store_id, min(date) as date from unbuilt group by store_id),

-- Sums of multiples of 1/1024 are exact, so no result depends on the order of addition.
needed as (
    select
        series.store_id,
        series.category,
        hash(series.store_id, series.item_id) as series_key,
        series.date,
        series.date - date '1970-01-01' as day_number,
        series.weekday,
        series.is_promotion,
        series.is_holiday,
        series.days_to_holiday = 1 as is_eve,
        round(series.ordinary_demand * 1024) / 1024 as units,
        if(series.is_promotion or series.is_holiday or is_eve, null, units) as plain_units
    from series
    inner join starts on series.store_id = starts.store_id
    where series.date > starts.date - {{ spans[-1] }}
),

recent as (
    select
        *,
        {%- for span in spans %}
        avg(units) over last_{{ span }} as mean_{{ span }},
        {%- endfor %}
        avg(plain_units) over last_28 as plain_mean_28,
        avg(plain_units) over last_91 as plain_mean_91,
        avg((units = 0)::integer) over last_28 as zero_share,
        avg(is_promotion::integer) over last_28 as promotion_share,
        count(units) over last_91 as days_seen,
        avg(units) over last_4_weekdays as weekday_mean_4,
        avg(plain_units) over last_13_weekdays as weekday_mean_13
    from needed
    window
        {%- for span in spans %}
        last_{{ span }} as (
            partition by series_key order by day_number range {{ span - 1 }} preceding
        ),
        {%- endfor %}
        last_4_weekdays as (
            partition by series_key, weekday order by day_number range 27 preceding
        ),
        last_13_weekdays as (
            partition by series_key, weekday order by day_number range 90 preceding
        )
)

select
    recent.store_id,
    recent.category,
    recent.series_key,
    recent.date,
    recent.weekday,
    recent.is_promotion,
    recent.is_holiday,
    recent.is_eve,
    recent.units::float as demand,
    ({{ weekday_index('recent', 'recent') }} * recent.mean_28)::float as usual_demand,
    columns('mean|share|^days_')::float
from recent
semi join unbuilt on recent.store_id = unbuilt.store_id and recent.date = unbuilt.date
