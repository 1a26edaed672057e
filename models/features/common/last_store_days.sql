with

stores as (select * from {{ ref('stg_stores') }}),

days as (
    select
        *,
        date_diff('minute', date::timestamp, last_sold_at) as last_minute,
        max(date) over (partition by store_id) as last_date
    from {{ ref('store_days') }}
    where is_trading
),

-- The same weekday in the eight weeks before, since a shop may close at noon on Sundays.
earlier as (
    select *, (last_date - date) % 7 = 0 as is_same_weekday
    from days
    where date between last_date - 56 and last_date - 1
    qualify is_same_weekday or not bool_or(is_same_weekday) over (partition by store_id)
),

habits as (
    select
        store_id,
        if(bool_or(is_same_weekday), median(line_count), min(line_count)) as line_count,
        if(
            bool_or(is_same_weekday),
            median(last_minute) filter (where has_times),
            min(last_minute) filter (where has_times)
        )
        -- Hourly totals end a whole hour earlier when one hour has no sale.
        - greatest(
            3 * mad(last_minute) filter (where has_times),
            if(count(*) < 4 or bool_and(last_minute % 60 = 0), 60, 30)
        ) as earliest_minute
    from earlier
    group by store_id
),

last_days as (
    select
        days.*,
        habits.line_count as usual_line_count,
        days.date + to_minutes(floor(coalesce(
            habits.earliest_minute,
            date_diff('minute', days.date::timestamp, {{ closing_time('days.date', 'stores') }})
            - 90
        ))::bigint) as expected_until
    from days
    left join habits on days.store_id = habits.store_id
    left join stores on days.store_id = stores.store_id
    where days.date = days.last_date
)

select
    store_id,
    date,
    last_sold_at,
    if(has_times, expected_until, null) as expected_until,
    coalesce(
        (has_times and last_sold_at < expected_until) or line_count < usual_line_count / 4, false
    ) as is_part_loaded
from last_days
