with

stores as (select * from {{ ref('store_list') }}),

dates as (select * from {{ ref('run_dates') }}),

store_days as (select * from {{ ref('store_days') }}),

holidays as (select * from {{ ref('public_holidays') }}),

entries as (select * from {{ ref('stg_calendar') }}),

-- The days reach beyond the data on both sides, for features that look at neighbouring days. They
-- also reach far enough ahead to find the next opening of a store that is shut for weeks.
spine as (
    select
        stores.store_id,
        stores.country,
        stores.subdivision,
        unnest(generate_series(
            stores.first_date - 7,
            greatest(dates.horizon_end + 7, dates.last_date + 63),
            interval 1 day
        ))::date as date
    from stores
    cross join dates
),

store_entries as (
    select
        stores.store_id,
        entries.date,
        bool_or(entries.kind = 'closed') as is_marked_closed,
        min(coalesce(entries.name, 'holiday')) filter (where entries.kind = 'holiday')
            as holiday_name,
        min(coalesce(entries.name, 'event')) filter (where entries.kind = 'event') as event_name,
        bool_or(entries.kind = 'promotion') as is_promotion,
        max(entries.discount_rate) filter (where entries.kind = 'promotion') as discount_rate,
        bool_or(entries.kind = 'ignore') as is_ignored
    from entries
    inner join stores on coalesce(entries.store_id, stores.store_id) = stores.store_id
    where entries.item_id is null
    group by all
),

days as (
    select
        spine.store_id,
        spine.date,
        isodow(spine.date) as weekday,
        coalesce(store_days.is_trading, false) as is_trading,
        coalesce(store_entries.is_marked_closed, false) as is_marked_closed,
        coalesce(holidays.name, store_entries.holiday_name) as holiday_name,
        store_entries.event_name,
        coalesce(store_entries.is_promotion, false) as is_promotion,
        store_entries.discount_rate,
        coalesce(store_entries.is_ignored, false) as is_ignored
    from spine
    left join store_days on spine.store_id = store_days.store_id and spine.date = store_days.date
    left join store_entries
        on spine.store_id = store_entries.store_id and spine.date = store_entries.date
    left join holidays
        on
            spine.country = holidays.country
            and spine.subdivision is not distinct from holidays.subdivision
            and spine.date = holidays.date
)

select
    *,
    holiday_name is not null as is_holiday,
    event_name is not null as is_event,
    holiday_name is not null or weekday >= 6 as is_day_off,
    if(holiday_name is null, weekday, 8) as day_type
from days
