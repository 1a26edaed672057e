{#- Shapes, pace and markdown responses learn from this many of a store's last days. #}
{%- set history_days = 112 -%}

with

dates as (
    select *, hour({{ setting('day_starts_at') }}) as first_hour from {{ ref('run_dates') }}
),

calendar as (select * from {{ ref('store_calendar') }}),

open_days as (select * from {{ ref('store_open_days') }}),

store_days as (select * from {{ ref('store_days') }}),

freshness as (select * from {{ ref('store_freshness') }}),

stores as (select * from {{ ref('hourly_stores') }}),

grid_days as (select distinct store_id, date, fingerprint from {{ ref('item_day_grid') }}),

sell_outs as (
    select store_id, date, sum(hash(item_id, started_at, ended_at)) as entries
    from {{ ref('sold_out_periods') }}
    group by store_id, date
),

categories as (
    select sum(hash(item_id, category)) as entries from {{ ref('item_list') }}
    where category is not null
),

days as (
    select
        calendar.store_id,
        calendar.date,
        calendar.date + to_hours(dates.first_hour) as starts_at,
        calendar.day_type,
        calendar.is_day_off,
        calendar.date > dates.as_of as is_coming,
        is_coming and coalesce(store_days.is_trading and store_days.has_times, false) as has_begun,
        {{ hours_since('starts_at', 'open_days.closes_at') }} as closing_hour,
        open_days.expected_hours as clock_hours,
        [
            at_hour for at_hour in range(if(is_coming, ceil(closing_hour), 0)::integer)
            if at_hour < 24 and {{ has_hour('clock_hours', '((at_hour + dates.first_hour) % 24)') }}
        ] as open_hours,
        {{ hours_since('starts_at', 'stores.last_hour') }} + stores.last_hour_share as sales_end,
        hash(grid_days.fingerprint, sell_outs.entries, categories.entries, stores.measure)
            as fingerprint
    from calendar
    cross join dates
    cross join categories
    inner join stores on calendar.store_id = stores.store_id
    inner join freshness on calendar.store_id = freshness.store_id
    inner join open_days
        on calendar.store_id = open_days.store_id and calendar.date = open_days.date
    left join store_days
        on calendar.store_id = store_days.store_id and calendar.date = store_days.date
    left join grid_days on calendar.store_id = grid_days.store_id and calendar.date = grid_days.date
    left join sell_outs on calendar.store_id = sell_outs.store_id and calendar.date = sell_outs.date
    where if(
        calendar.date > dates.as_of,
        calendar.date <= dates.as_of + 2 and open_days.is_open,
        calendar.date <= freshness.last_complete_date
        and calendar.is_trading
        and store_days.has_times
    )
)

select
    store_id,
    date,
    starts_at,
    day_type,
    is_day_off,
    is_coming,
    date > max(if(is_coming, null, date)) over (partition by store_id) - {{ history_days }}
    or is_coming as is_recent,
    has_begun,
    open_hours,
    if(is_coming, closing_hour, null) as closes_at,
    if(has_begun, sales_end, open_hours[1]) as seen_until,
    fingerprint
from days
where not is_coming or len(open_hours) > 0
