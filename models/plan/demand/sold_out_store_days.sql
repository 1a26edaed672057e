{#- An item's profile over the hours takes in new sales after this many days with times of sale. It
    sees earlier blocks only (the first sees itself), so a new day never rewrites an older block. #}
{%- set block_days = 28 %}

with

days as (select * from {{ ref('store_days') }}),

calendar as (select * from {{ ref('store_calendar') }}),

open_days as (select * from {{ ref('store_open_days') }}),

dates as (select * from {{ ref('run_dates') }}),

periods as (
    select store_id, date, sum(hash(item_id, started_at, ended_at)) as entries
    from {{ ref('sold_out_periods') }}
    group by store_id, date
),

unusual as (
    select store_id, date, sum(hash(item_id)) as entries
    from {{ ref('item_day_grid') }}
    where unusual_reason is not null
    group by store_id, date
),

numbered as (
    select
        days.store_id,
        days.date,
        days.has_times,
        calendar.day_type,
        calendar.is_day_off,
        periods.entries is not null as has_sell_out,
        count(*) filter (where days.has_times) over (
            partition by days.store_id order by days.date
        ) as timed_days,
        (timed_days - 1) // {{ block_days }} as block_number,
        hash(
            days.date, days.fingerprint, calendar.day_type, open_days.closes_at, periods.entries,
            unusual.entries
        ) as fingerprint
    from days
    inner join calendar on days.store_id = calendar.store_id and days.date = calendar.date
    inner join open_days on days.store_id = open_days.store_id and days.date = open_days.date
    cross join dates
    left join periods on days.store_id = periods.store_id and days.date = periods.date
    left join unusual on days.store_id = unusual.store_id and days.date = unusual.date
    where
        {{ setting('correct_sold_out') }}
        and days.is_trading
        and days.date <= dates.as_of
        and days.store_id in (select periods.store_id from periods)
)

select
    * exclude (timed_days, fingerprint),
    hash(sum(fingerprint) over (partition by store_id order by block_number)) as fingerprint
from numbered
where timed_days > 0
