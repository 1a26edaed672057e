with

calendar as (select * from {{ ref('store_calendar') }}),

weather as (select * from {{ ref('store_weather') }}),

stores as (select * from {{ ref('store_list') }}),

open_days as (select * from {{ ref('store_open_days') }}),

dates as (select * from {{ ref('run_dates') }}),

days as (
    select
        calendar.*,
        stores.country,
        calendar.is_trading and calendar.date <= dates.as_of as has_traded,
        bit_count(open_days.habitual_hours & ~open_days.sold_hours)
        / nullif(bit_count(open_days.habitual_hours), 0) as missing_hours_share,
        -- A holiday on a Sunday adds no day off, so the days around it are as ever.
        calendar.is_holiday and calendar.weekday < 7 as is_extra_day_off,
        coalesce(weather.temperature_max, weather.temperature_mean) as temperature,
        weather.precipitation
    from calendar
    inner join stores on calendar.store_id = stores.store_id
    cross join dates
    left join open_days on calendar.store_id = open_days.store_id and calendar.date = open_days.date
    left join weather on calendar.store_id = weather.store_id and calendar.date = weather.date
)

select
    store_id,
    date,
    weekday::tinyint as weekday,
    is_holiday,
    is_event,
    is_promotion,
    -- 4 stands for any longer distance.
    coalesce(min(date) filter (where is_extra_day_off) over next_days - date, 4)::tinyint
        as days_to_holiday,
    coalesce(date - max(date) filter (where is_extra_day_off) over last_days, 4)::tinyint
        as days_from_holiday,
    temperature::float as temperature,
    (temperature - avg(temperature::decimal(9, 3)) over last_weeks)::float as temperature_change,
    -- A short spell of heat or cold does not move the median.
    median(temperature::float) over last_weeks as usual_temperature,
    precipitation::float as precipitation,
    country,
    holiday_name,
    event_name,
    discount_rate,
    is_marked_closed,
    is_ignored,
    has_traded,
    missing_hours_share
from days
window
    next_days as (partition by store_id order by date rows between 1 following and 3 following),
    last_days as (partition by store_id order by date rows between 3 preceding and 1 preceding),
    last_weeks as (partition by store_id order by date rows 20 preceding)
