{#- A day counts as at most this many times its usual demand. #}
{%- set largest_surprise = 4 -%}

with

-- Sums of multiples of 1/1024 are exact, so no result depends on the order of addition.
series as (
    select
        store_id,
        category,
        date,
        demand::double as demand,
        round(sqrt(usual_demand) * 1024) / 1024 as weight,
        round(weight * (least(demand / usual_demand, {{ largest_surprise }}) - 1) * 1024) / 1024
            as surprise
    from {{ ref('series_windows') }}
    where usual_demand > 0 and demand is not null
),

-- The largest item and the largest surprise either way are left out, so that no one series moves
-- the others' forecasts. A null category stands for the whole store.
days as (
    select
        store_id,
        category,
        date,
        date - date '1970-01-01' as day_number,
        sum(demand) - max(demand) as demand,
        nullif(sum(weight) - max(weight), 0) as weight,
        sum(surprise) - greatest(max(surprise), 0) - least(min(surprise), 0) as surprise
    from series
    group by grouping sets ((store_id, date), (store_id, category, date))
)

select
    store_id,
    category,
    date,
    isodow(date) as weekday,
    (surprise / weight)::float as surprise_1,
    (sum(surprise) over last_3 / sum(weight) over last_3)::float as surprise_3,
    (avg(demand) over last_7)::float as mean_7,
    (avg(demand) over last_28)::float as mean_28,
    (avg(demand) over last_364)::float as mean_364,
    (avg(demand) over last_3_weekdays)::float as weekday_mean_3
from days
window
    {%- for span in [3, 7, 28, 364] %}
    last_{{ span }} as (
        partition by store_id, category order by day_number range {{ span - 1 }} preceding
    ),
    {%- endfor %}
    last_3_weekdays as (
        partition by store_id, category, isodow(date) order by day_number range 14 preceding
    )
