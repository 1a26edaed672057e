with

stores as (select * from {{ ref('stg_stores') }}),

days as (
    select
        *,
        date_diff('minute', date::timestamp, last_sold_at) as last_minute,
        row_number() over (partition by store_id order by date desc) as place
    from {{ ref('store_days') }}
    where is_trading
),

-- A day is compared with the same weekday in the eight weeks before it, since a shop may close at
-- noon on Sundays.
earlier as (
    select days.*, judged.date as judged_date, (judged.date - days.date) % 7 = 0 as is_same_weekday
    from days as judged
    inner join days
        on
            judged.store_id = days.store_id
            and days.date between judged.date - 56 and judged.date - 1
    where judged.place <= 2
    qualify
        is_same_weekday
        or not bool_or(is_same_weekday) over (partition by days.store_id, judged.date)
),

habits as (
    select
        store_id,
        judged_date,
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
    group by store_id, judged_date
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
    left join habits on days.store_id = habits.store_id and days.date = habits.judged_date
    left join stores on days.store_id = stores.store_id
    where days.place <= 2
),

judged as (
    select
        *,
        coalesce(
            (has_times and last_sold_at < expected_until) or line_count < usual_line_count / 4,
            false
        ) as is_part_loaded
    from last_days
)

select
    store_id,
    date,
    last_sold_at,
    if(has_times, expected_until, null) as expected_until,
    is_part_loaded,
    -- Real trade on the last day shows that the day before is over. A few lines do not.
    coalesce(
        {{ are_few_lines('line_count', 'usual_line_count') }}
        and lag(is_part_loaded) over (partition by store_id order by date),
        false
    ) as follows_part_day
from judged
qualify date = max(date) over (partition by store_id)
