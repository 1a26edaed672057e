{%- set spans = [7, 14, 28, 91, 364] %}
{%- set occasions = {
    'promotion': 'is_promotion', 'holiday': 'is_holiday', 'eve': 'days_to_holiday = 1'
} %}

with

series as (select * from {{ ref('series_days') }}),

-- Sums of multiples of 1/1024 are exact, so no result depends on the order of addition.
days as (
    select
        hash(store_id, item_id) as series_key,
        date,
        date - date '1970-01-01' as day_number,
        weekday,
        is_promotion,
        is_holiday,
        days_to_holiday,
        round(demand * 1024) / 1024 as demand,
        if(is_promotion or is_holiday or days_to_holiday = 1, null, round(demand * 1024) / 1024)
            as plain_demand
    from series
    where not is_future
),

recent as (
    select
        *,
        {%- for span in spans %}
        avg(demand) over last_{{ span }} as mean_{{ span }},
        {%- endfor %}
        avg(plain_demand) over last_28 as plain_mean_28,
        avg(plain_demand) over last_91 as plain_mean_91,
        avg((demand = 0)::integer) over last_28 as zero_share,
        avg(is_promotion::integer) over last_28 as promotion_share,
        count(*) over last_364 as days_seen,
        avg(demand) over last_4_weekdays as weekday_mean_4,
        avg(plain_demand) over last_13_weekdays as weekday_mean_13,
        median(demand) over last_7_weekdays as weekday_median_7
    from days
    window
        {%- for span in spans %}
        last_{{ span }} as (
            partition by series_key order by day_number range {{ span - 1 }} preceding
        ),
        {%- endfor %}
        last_4_weekdays as (partition by series_key, weekday order by date rows 3 preceding),
        last_7_weekdays as (partition by series_key, weekday order by date rows 6 preceding),
        last_13_weekdays as (partition by series_key, weekday order by date rows 12 preceding)
)

select
    series_key,
    date,
    weekday,
    demand::float as demand,
    {%- for name, condition in occasions.items() %}
    (
        sum(if({{ condition }}, demand, 0)) over so_far
        / nullif(sum(if({{ condition }}, weekday_median_7, 0)) over so_far, 0)
    )::float as {{ name }}_lift,
    {%- endfor %}
    columns('mean|share|median|seen')::float
from recent
window so_far as (partition by series_key order by day_number rows unbounded preceding)
