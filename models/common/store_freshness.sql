with

days as (select * from {{ ref('store_days') }}),

last_days as (select * from {{ ref('last_store_days') }}),

open_days as (select * from {{ ref('store_open_days') }}),

dates as (select * from {{ ref('run_dates') }}),

-- Rows of zeros after the last sale show that the store reported, and was closed.
stores as (
    select
        last_days.store_id,
        last_days.date as last_date,
        last_days.is_part_loaded,
        max(days.date) as reported_through
    from last_days
    inner join days on last_days.store_id = days.store_id
    group by all
),

-- A day without sales is missing only if the store was expected to open on it.
missing_days as (
    select open_days.store_id, open_days.date
    from open_days
    inner join stores on open_days.store_id = stores.store_id
    cross join dates
    where
        open_days.is_open
        and open_days.date > stores.reported_through
        and open_days.date <= dates.as_of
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
