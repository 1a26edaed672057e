with

days as (select * from {{ ref('store_days') }}),

last_days as (select * from {{ ref('last_store_days') }}),

dates as (select * from {{ ref('run_dates') }}),

closures as (
    select * from {{ ref('stg_calendar') }}
    where kind = 'closed' and item_id is null
),

-- Rows of zeros after the last sale show that the store reported, and was closed.
stores as (
    select
        last_days.store_id,
        last_days.date as last_date,
        last_days.is_part_loaded,
        max(days.date) as reported_through,
        last_days.date - min(days.date) >= 13 as has_habits,
        list(distinct isodow(days.date)) filter (
            where days.is_trading and days.date > last_days.date - 28
        ) as weekdays
    from last_days
    inner join days on last_days.store_id = days.store_id
    group by last_days.store_id, last_days.date, last_days.is_part_loaded
),

silent_days as (
    select
        stores.store_id,
        stores.has_habits,
        stores.weekdays,
        unnest(generate_series(stores.reported_through + 1, dates.as_of, interval 1 day))::date
            as date
    from stores
    cross join dates
),

-- Silence is no news on a weekday on which the store never opens, or on a day marked closed.
missing_days as (
    select silent_days.store_id, silent_days.date
    from silent_days
    anti join closures
        on
            silent_days.date = closures.date
            and silent_days.store_id = coalesce(closures.store_id, silent_days.store_id)
    where
        not silent_days.has_habits
        or list_contains(silent_days.weekdays, isodow(silent_days.date))
    union all
    select stores.store_id, stores.last_date as date
    from stores
    cross join dates
    where
        stores.is_part_loaded
        and stores.last_date = stores.reported_through
        and stores.last_date <= dates.as_of
        -- With no earlier day there is nothing else to go on.
        and stores.last_date > dates.first_date
)

select
    stores.store_id,
    coalesce(min(missing_days.date) - 1, dates.as_of) as last_complete_date,
    count(missing_days.date) > 0 as is_late
from stores
cross join dates
left join missing_days on stores.store_id = missing_days.store_id
group by stores.store_id, dates.as_of
