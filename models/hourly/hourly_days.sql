with

stores as (select * from {{ ref('hourly_stores') }}),

open_days as (select * from {{ ref('store_open_days') }}),

sales as (select * from {{ ref('hourly_sales') }}),

grid as (select * from {{ ref('item_day_grid') }}),

calendar as (select * from {{ ref('store_calendar') }}),

daily_weather as (select * from {{ ref('store_weather') }}),

weather as (select * from {{ ref('hourly_weather_days') }}),

population as (select * from {{ ref('hourly_population_days') }}),

conditions as (select * from {{ ref('hourly_conditions') }}),

levels as (select * from {{ ref('hourly_weather_levels') }}),

next_hours as (
    select
        open_days.store_id,
        min(open_days.date) as date,
        min({{ hour_of_date('open_days.date', 'clock.hour') }}) as next_hour
    from open_days
    inner join stores on open_days.store_id = stores.store_id and open_days.date >= stores.last_date
    cross join range(24) as clock (hour)
    where
        stores.is_active
        and (open_days.is_open or open_days.sold_hours is not null)
        and coalesce({{ has_hour('open_days.expected_hours', 'clock.hour') }}, true)
        and {{ hour_of_date('open_days.date', 'clock.hour') }} >= stores.present_hour
    group by open_days.store_id
),

sold as (
    select
        sales.store_id,
        {{ date_of_hour('sales.hour') }} as date,
        hash(sum(hash(sales.hour, sales.quantity, sales.amount))) as fingerprint,
        max(abs(if(stores.measure = 'amount', sales.amount, sales.quantity)))::double as peak
    from sales
    inner join stores on sales.store_id = stores.store_id and sales.hour <= stores.last_hour
    group by all
),

-- A day's `peak` is the sales of its best hour. An hour is taken for a typing error if it exceeds
-- ten times the third highest peak of the past year. In case those three were errors too, it also
-- is if it exceeds a hundred times the median peak. A store's first three days have too little
-- before them, so they are compared with its first week.
ceilings as (
    select
        store_id,
        date,
        case
            when row_number() over by_date <= 3 then 10 * median(peak) over first_week
            else least(10 * (max(peak, 3) over past_year)[3], 100 * median(peak) over past_year)
        end as most_sales
    from sold
    where peak > 0
    window
        by_date as (partition by store_id order by date),
        first_week as (by_date rows between 2 preceding and 4 following),
        past_year as (by_date rows between 364 preceding and 1 preceding)
),

-- One odd item among many does not spoil a store's hours, unless it is a tenth of the day's units.
oddities as (
    select
        store_id,
        date,
        count(learned_quantity) = 0 as is_set_aside,
        sum(abs(quantity - coalesce(learned_quantity, 0))) filter (where unusual_reason is not null)
        > 0.1 * sum(learned_quantity) as has_odd_sales
    from grid
    group by store_id, date
),

schedule as (
    select
        open_days.store_id,
        open_days.date,
        coalesce(open_days.sold_hours, 0)
        | coalesce(open_days.habitual_hours, 0)
        | coalesce(open_days.stated_hours, 0)
        | coalesce(1 << hour(next_hours.next_hour), 0)::integer as open_hours,
        next_hours.next_hour,
        ceilings.most_sales,
        coalesce(oddities.is_set_aside, false) as is_set_aside,
        coalesce(oddities.has_odd_sales, false) as has_odd_sales,
        sold.fingerprint as sales_fingerprint
    from open_days
    left join sold on open_days.store_id = sold.store_id and open_days.date = sold.date
    left join ceilings on open_days.store_id = ceilings.store_id and open_days.date = ceilings.date
    left join oddities on open_days.store_id = oddities.store_id and open_days.date = oddities.date
    left join next_hours
        on open_days.store_id = next_hours.store_id and open_days.date = next_hours.date
    where open_days.sold_hours is not null or next_hours.next_hour is not null
),

-- The day after the calendar's last is a day off only if it falls on a weekend.
days as (
    select
        schedule.*,
        coalesce(today.is_day_off, isodow(schedule.date) >= 6) as is_day_off,
        coalesce(tomorrow.is_day_off, isodow(schedule.date + 1) >= 6) as is_before_day_off,
        coalesce(yesterday.is_day_off, isodow(schedule.date - 1) >= 6) as is_after_day_off,
        coalesce(today.is_holiday, false) as is_holiday,
        coalesce(today.is_event, false) as is_event,
        coalesce(today.is_promotion, false) as is_promotion,
        coalesce(daily_weather.temperature_mean, daily_weather.temperature_max)::float
            as day_temperature,
        daily_weather.precipitation::float as day_precipitation
    from schedule
    left join calendar as today on schedule.store_id = today.store_id and schedule.date = today.date
    left join calendar as tomorrow
        on schedule.store_id = tomorrow.store_id and schedule.date + 1 = tomorrow.date
    left join calendar as yesterday
        on schedule.store_id = yesterday.store_id and schedule.date - 1 = yesterday.date
    left join daily_weather
        on schedule.store_id = daily_weather.store_id and schedule.date = daily_weather.date
),

inputs as (
    select store_id, date, 'day' as input, hash(*columns(*)) as fingerprint from days
    union all
    select store_id, last_date, 'end' as input, hash(last_hour, last_hour_share) from stores
    union all
    select store_id, date, 'weather' as input, hash(date, priority, fingerprint) from weather
    union all
    select store_id, date, 'population' as input, hash(date, cell, fingerprint) from population
),

histories as (
    select
        store_id,
        date,
        bool_or(input = 'population') as has_population,
        sum(sum(fingerprint)) over (partition by store_id order by date) as fingerprint
    from inputs
    group by store_id, date
),

rules as (
    select
        hash(
            (select sum(hash(*columns(*))) from conditions),
            (select sum(hash(*columns(*))) from levels),
            {{ setting('day_starts_at') }},
            {{ setting('sales_delay_hours') }},
            {{ setting('rush_baseline') }},
            {{ setting('population_slot_minutes') }}
        ) as fingerprint
)

select
    days.* exclude (sales_fingerprint, is_set_aside, has_odd_sales),
    case
        when days.is_day_off then 'day_off'
        when days.is_before_day_off then 'before_day_off'
        when days.is_after_day_off then 'after_day_off'
        else 'working_day'
    end as day_type,
    histories.has_population,
    -- Odd sales are learned from if the store has population data, because a crowd is just what the
    -- models should learn from it.
    days.is_set_aside or (days.has_odd_sales and not histories.has_population) as is_unusual,
    days.date < stores.train_before as is_training,
    hash(days.store_id, days.date, stores.measure, histories.fingerprint, rules.fingerprint)
        as fingerprint
from days
inner join stores on days.store_id = stores.store_id
inner join histories on days.store_id = histories.store_id and days.date = histories.date
cross join rules
