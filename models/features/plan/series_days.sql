with

demand as (select * from {{ ref('item_day_demand') }}),

open_days as (select * from {{ ref('store_open_days') }}),

factors as (select * from {{ ref('store_day_covariates') }}),

launches as (select * from {{ ref('launch_days') }}),

entries as (select * from {{ ref('stg_calendar') }}),

stores as (select * from {{ ref('store_list') }}),

dates as (select * from {{ ref('run_dates') }}),

last_days as (select store_id, max(date) as date from demand group by store_id),

on_sale as (
    select demand.store_id, demand.item_id
    from demand
    inner join last_days on demand.store_id = last_days.store_id and demand.date = last_days.date
    cross join dates
    where dates.as_of - last_days.date <= {{ setting('item_gone_after_days') }}
),

coming as (
    select on_sale.store_id, on_sale.item_id, open_days.date
    from on_sale
    inner join open_days on on_sale.store_id = open_days.store_id
    union distinct
    select store_id, item_id, date from launches
),

days as (
    select store_id, item_id, date, quantity, demand, true as is_open, false as is_future
    from demand
    where demand is not null
    union all
    select
        coming.store_id,
        coming.item_id,
        coming.date,
        null as quantity,
        null as demand,
        open_days.is_open,
        true as is_future
    from coming
    inner join open_days on coming.store_id = open_days.store_id and coming.date = open_days.date
),

item_entries as (
    select
        stores.store_id,
        entries.item_id,
        entries.date,
        bool_or(entries.kind = 'promotion') as is_promotion,
        bool_or(entries.kind in ('event', 'holiday')) as is_event,
        bool_or(entries.kind = 'closed') as is_closed
    from entries
    inner join stores on coalesce(entries.store_id, stores.store_id) = stores.store_id
    where entries.item_id is not null
    group by all
)

select
    days.store_id,
    days.item_id,
    days.date,
    days.quantity,
    days.demand,
    days.is_future,
    days.is_open and item_entries.is_closed is not true as is_open,
    factors.is_promotion or item_entries.is_promotion is true as is_promotion,
    factors.is_event or item_entries.is_event is true as is_event,
    factors.* exclude (store_id, date, is_promotion, is_event)
from days
inner join factors on days.store_id = factors.store_id and days.date = factors.date
left join item_entries
    on
        days.store_id = item_entries.store_id
        and days.item_id = item_entries.item_id
        and days.date = item_entries.date
-- A day on which the item was not offered is no day of zero demand.
where days.is_future or days.quantity > 0 or item_entries.is_closed is not true
