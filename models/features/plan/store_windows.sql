with

series as (select * from {{ ref('series_days') }}),

days as (
    select store_id, date, sum(demand::decimal(18, 4)) as demand
    from series
    where not is_future
    group by store_id, date
)

select
    store_id,
    date,
    (avg(demand) over last_7)::float as mean_7,
    (avg(demand) over last_28)::float as mean_28,
    (avg(demand) over last_364)::float as mean_364,
    (avg(demand) over last_3_weekdays)::float as weekday_mean_3,
    demand::float as demand
from days
window
    last_7 as (partition by store_id order by date range interval 6 day preceding),
    last_28 as (partition by store_id order by date range interval 27 day preceding),
    last_364 as (partition by store_id order by date range interval 363 day preceding),
    last_3_weekdays as (
        partition by store_id, isodow(date) order by date range interval 14 day preceding
    )
