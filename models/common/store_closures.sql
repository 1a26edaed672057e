-- A wrong zero empties a shelf, while a forecast for a day that staff know to be closed costs
-- nothing. So a closure is inferred only from a habit without exception.
{%- set recent_weeks = 8 %}
{%- set least_weeks = 3 %}
{%- set least_holidays = 5 %}
{%- set recent_years = 3 %}

with

calendar as (select * from {{ ref('store_calendar') }}),

stores as (select * from {{ ref('store_list') }}),

reports as (select store_id, max(date) as last_date from {{ ref('store_days') }} group by store_id),

dates as (select * from {{ ref('run_dates') }}),

past as (
    select calendar.*, least(reports.last_date, dates.as_of) - calendar.date as days_ago
    from calendar
    inner join stores on calendar.store_id = stores.store_id
    inner join reports on calendar.store_id = reports.store_id
    cross join dates
    where
        calendar.date between stores.first_date and least(reports.last_date, dates.as_of)
        and (calendar.is_trading or not calendar.is_marked_closed)
),

-- Weeks without any trade, such as a refit, say nothing about weekdays.
trading_weeks as (
    select store_id, days_ago // 7 as weeks_ago
    from past
    group by store_id, weeks_ago
    having bool_or(is_trading)
    qualify row_number() over (partition by store_id order by weeks_ago) <= {{ recent_weeks }}
),

-- A weekday counts as closed despite one opening more than four weeks ago. That may have been an
-- exception for a holiday, or the end of an earlier habit.
shut_weekdays as (
    select past.store_id, past.weekday
    from past
    inner join trading_weeks
        on past.store_id = trading_weeks.store_id and past.days_ago // 7 = trading_weeks.weeks_ago
    group by all
    having
        count(*) >= {{ least_weeks }}
        and count(*) filter (where past.is_trading) <= count(*) // {{ recent_weeks }}
        and count(*) filter (where past.is_trading and past.days_ago < 28) = 0
),

holidays as (
    select past.*
    from past
    anti join shut_weekdays
        on past.store_id = shut_weekdays.store_id and past.weekday = shut_weekdays.weekday
    where past.is_holiday
),

shut_on_holidays as (
    select store_id
    from holidays
    where days_ago < 366
    group by store_id
    having count(*) >= {{ least_holidays }} and not bool_or(is_trading)
),

-- A closure says something about its date only if the store was open on that weekday in the weeks
-- around it, or was shut for the whole week.
telling_days as (
    select past.*, strftime(past.date, '%m-%d') as day_of_year
    from past
    where past.days_ago < 366 * {{ recent_years }}
    window
        weeks_around as (
            partition by past.store_id, past.weekday
            order by past.days_ago range between 28 preceding and 28 following
        ),
        week as (
            partition by past.store_id
            order by past.days_ago range between 3 preceding and 3 following
        )
    qualify
        past.is_trading
        or avg(past.is_trading::integer) over weeks_around > 1 / 3
        or not bool_or(past.is_trading) over week
),

-- A store is taken to close on a date, or on a holiday such as Easter Monday, if it did so in two
-- years or more and never traded on it.
shut_dates as (
    select store_id, day_of_year
    from telling_days
    group by all
    having count(*) >= 2 and not bool_or(is_trading)
),

shut_holidays as (
    select store_id, holiday_name
    from telling_days
    where is_holiday
    group by all
    having count(distinct year(date)) >= 2 and not bool_or(is_trading)
),

reasons as (
    select
        calendar.store_id,
        calendar.date,
        case
            when calendar.is_marked_closed then 'calendar'
            when shut_weekdays.weekday is not null then 'weekday'
            when calendar.is_holiday and shut_on_holidays.store_id is not null then 'holiday'
            when shut_holidays.store_id is not null then 'holiday'
            when shut_dates.store_id is not null then 'holiday'
        end as closed_by
    from calendar
    left join shut_weekdays
        on calendar.store_id = shut_weekdays.store_id and calendar.weekday = shut_weekdays.weekday
    left join shut_on_holidays on calendar.store_id = shut_on_holidays.store_id
    left join shut_holidays
        on
            calendar.store_id = shut_holidays.store_id
            and calendar.holiday_name = shut_holidays.holiday_name
    left join shut_dates
        on
            calendar.store_id = shut_dates.store_id
            and strftime(calendar.date, '%m-%d') = shut_dates.day_of_year
)

select * from reasons
where closed_by is not null
