with

calendar as (select * from {{ ref('store_calendar') }}),

closures as (select * from {{ ref('store_closures') }}),

stores as (select * from {{ ref('store_list') }}),

store_days as (select * from {{ ref('store_days') }}),

sales as (select * from {{ ref('hourly_sales') }}),

dates as (select *, {{ setting('day_starts_at') }} as day_starts_at from {{ ref('run_dates') }}),

stated as (
    select stores.store_id, bit_or(1 << clock.hour)::integer as stated_hours
    from stores
    cross join range(24) as clock (hour)
    where
        ((clock.hour + 1) * 3600 > epoch(stores.opens_at))::integer
        + (clock.hour * 3600 < epoch(stores.closes_at))::integer
        >= if(stores.opens_at < stores.closes_at, 2, 1)
    group by stores.store_id
),

sold as (
    select
        store_id,
        {{ date_of_hour('hour') }} as date,
        bit_or(1 << hour(hour))::integer as sold_hours
    from sales
    where is_sold
    group by all
),

earlier as (
    select
        calendar.store_id,
        calendar.date,
        calendar.is_trading,
        sold.sold_hours,
        coalesce(
            lag(sold.sold_hours, 1 ignore nulls) over weekdays,
            lag(sold.sold_hours, 1 ignore nulls) over all_days
        ) as week_1,
        coalesce(lag(sold.sold_hours, 2 ignore nulls) over weekdays, week_1) as week_2,
        coalesce(lag(sold.sold_hours, 3 ignore nulls) over weekdays, week_1) as week_3
    from calendar
    left join sold on calendar.store_id = sold.store_id and calendar.date = sold.date
    window
        weekdays as (partition by calendar.store_id, calendar.weekday order by calendar.date),
        all_days as (partition by calendar.store_id order by calendar.date)
),

-- An hour is a habit if it had a sale on two of the last three trading days of that weekday.
days as (
    select *, (week_1 & week_2) | (week_1 & week_3) | (week_2 & week_3) as habitual_hours
    from earlier
),

-- Without a stated closing time, a day ends with the hour of its last sale. A day that is not over
-- ends with the last of its habitual hours.
closings as (
    select
        days.*,
        coalesce(
            {{ closing_time('days.date', 'stores') }},
            greatest(
                if(store_days.has_times, date_trunc('hour', store_days.last_sold_at), null),
                if(
                    days.date > least(stores.last_date, dates.as_of),
                    {{ last_hour_of('days.habitual_hours', 'days.date', 'dates.day_starts_at') }},
                    null
                )
            ) + interval 1 hour
        ) as closes_at,
        days.date > least(stores.last_date, dates.as_of) as is_unseen
    from days
    inner join stores on days.store_id = stores.store_id and days.date >= stores.first_date - 1
    cross join dates
    left join store_days on days.store_id = store_days.store_id and days.date = store_days.date
)

select
    closings.store_id,
    closings.date,
    if(closings.is_unseen, closures.closed_by is null, closings.is_trading) as is_open,
    if(is_open, null, coalesce(closures.closed_by, 'no_sales')) as closed_by,
    stated.stated_hours,
    closings.habitual_hours,
    closings.sold_hours,
    coalesce(stated.stated_hours, closings.habitual_hours) as expected_hours,
    case
        when closings.closes_at is not null
            then least(closings.closes_at, closings.date + 1 + {{ day_start() }})
    end as closes_at
from closings
left join stated on closings.store_id = stated.store_id
left join closures on closings.store_id = closures.store_id and closings.date = closures.date
