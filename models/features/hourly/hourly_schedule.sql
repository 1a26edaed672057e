with

stores as (select * from {{ ref('hourly_stores') }}),

sales as (select * from {{ ref('hourly_sales') }}),

calendar as (select * from {{ ref('store_calendar') }}),

sold_days as (
    select
        sales.store_id,
        {{ date_of_hour('sales.hour') }} as date,
        (bit_or(1 << hour(sales.hour)) filter (where sales.is_sold))::integer as sold_hours,
        hash(sum(hash(sales.hour, sales.quantity, sales.amount))) as sales_fingerprint
    from sales
    inner join stores on sales.store_id = stores.store_id and sales.hour <= stores.last_hour
    group by all
    having bool_or(sales.is_sold)
),

spine as (
    select
        store_id,
        unnest(generate_series(first_date, present_hour::date + 62, interval 1 day))::date as date
    from stores
),

earlier as (
    select
        spine.store_id,
        spine.date,
        sold_days.sold_hours,
        sold_days.sales_fingerprint,
        coalesce(
            lag(sold_days.sold_hours, 1 ignore nulls) over weekdays,
            lag(sold_days.sold_hours, 1 ignore nulls) over all_days
        ) as week_1,
        coalesce(lag(sold_days.sold_hours, 2 ignore nulls) over weekdays, week_1) as week_2,
        coalesce(lag(sold_days.sold_hours, 3 ignore nulls) over weekdays, week_1) as week_3
    from spine
    left join sold_days on spine.store_id = sold_days.store_id and spine.date = sold_days.date
    window
        weekdays as (partition by spine.store_id, isodow(spine.date) order by spine.date),
        all_days as (partition by spine.store_id order by spine.date)
),

-- An hour is a habit if it had a sale on two of the last three trading days of that weekday.
days as (
    select *, (week_1 & week_2) | (week_1 & week_3) | (week_2 & week_3) as habitual_hours
    from earlier
),

-- A weekday is a rest day if it lately traded less than half as often as the busiest one.
rest_days as (
    select days.store_id, isodow(days.date) as weekday
    from days
    inner join stores on days.store_id = stores.store_id
    where days.date between stores.last_date - 27 and stores.last_date
    group by days.store_id, isodow(days.date)
    qualify
        2 * count(days.sold_hours) < max(count(days.sold_hours)) over (partition by days.store_id)
),

coming_hours as (
    select
        days.store_id,
        days.date,
        stores.present_hour,
        {{ hour_of_date('days.date', 'clock.hour') }} as hour
    from days
    inner join stores on days.store_id = stores.store_id and days.date >= stores.last_date
    left join rest_days
        on days.store_id = rest_days.store_id and isodow(days.date) = rest_days.weekday
    left join calendar on days.store_id = calendar.store_id and days.date = calendar.date
    cross join range(24) as clock (hour)
    where
        stores.is_active
        and coalesce(
            {{ has_hour('coalesce(stores.stated_hours, days.habitual_hours)', 'clock.hour') }}, true
        )
        and (
            days.sold_hours is not null
            or (rest_days.weekday is null and calendar.is_marked_closed is not true)
        )
),

next_hours as (
    select store_id, min(date) as date, min(hour) as next_hour
    from coming_hours
    where hour >= present_hour
    group by store_id
)

select
    days.store_id,
    days.date,
    coalesce(days.sold_hours, 0)
    | coalesce(days.habitual_hours, 0)
    | coalesce(stores.stated_hours, 0)
    | coalesce(1 << hour(next_hours.next_hour), 0)::integer as open_hours,
    next_hours.next_hour,
    days.sales_fingerprint
from days
inner join stores on days.store_id = stores.store_id
left join next_hours on days.store_id = next_hours.store_id and days.date = next_hours.date
where days.sold_hours is not null or next_hours.next_hour is not null
