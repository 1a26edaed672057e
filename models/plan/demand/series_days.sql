with

history as not materialized (select * from {{ ref('series_history') }}),

outlooks as not materialized (select * from {{ ref('series_outlooks') }}),

lifts as (select store_id, item_id, unnest(lifts, recursive := true) from outlooks),

idle_days as (select store_id, item_id, unnest(idle_dates, recursive := true) from outlooks),

dates as (select * from {{ ref('run_dates') }}),

open_days as (
    select open_days.* from {{ ref('store_open_days') }} as open_days
    cross join dates
    where open_days.date > dates.as_of and open_days.date <= dates.horizon_end
),

offers as (
    select offers.* from {{ ref('item_offers') }} as offers
    cross join dates
    where offers.known_from <= dates.as_of and offers.known_until > dates.as_of
),

factors as (select * from {{ ref('store_day_covariates') }}),

marks as (select * from {{ ref('item_calendar') }}),

items as (select * from {{ ref('item_periods') }}),

known as (select * from {{ ref('series_list') }} where is_forecast),

-- A new item has rows in every store that may carry it, and its launch forecast chooses among them.
launches as (
    select launch_stores.store_id, launch_stores.item_id, launch_items.status = 'launched' as is_out
    from {{ ref('launch_stores') }} as launch_stores
    inner join {{ ref('launch_items') }} as launch_items
        on launch_stores.item_id = launch_items.item_id
    where launch_items.is_planned
),

-- An item that has been launched and has paused is not planned from its launch curve.
new_series as (
    select launches.store_id, launches.item_id, 'new' as status
    from launches
    left join known on launches.store_id = known.store_id and launches.item_id = known.item_id
    where known.status is null or (known.status <> 'on_sale' and not launches.is_out)
),

series as (
    select known.store_id, known.item_id, known.status, known.prior_level, known.most_sold
    from known
    anti join new_series
        on known.store_id = new_series.store_id and known.item_id = new_series.item_id
    union all by name
    select * from new_series
),

days as (
    select
        * exclude (discount_rate), 'on_sale' as status, true as is_offered, true as is_open,
        false as is_future
    from history

    union all by name

    select
        *, 0 as quantity, 'paused' as status, false as is_offered, true as is_open,
        false as is_future
    from idle_days

    union all by name

    select
        series.*,
        open_days.date,
        open_days.is_open,
        true as is_future,
        case
            when series.status = 'new' then coalesce(open_days.date <= items.ends_on, true)
            else exists (
                select 1 from offers
                where
                    offers.store_id = series.store_id
                    and offers.item_id = series.item_id
                    and open_days.date between offers.first_date and offers.last_date
            )
        end as is_offered
    from series
    inner join open_days on series.store_id = open_days.store_id
    left join items on series.item_id = items.item_id
    where items.is_made is not false and items.is_replaced is not true
)

select
    days.store_id,
    days.item_id,
    days.date,
    days.quantity,
    days.demand,
    coalesce(lifts.ordinary_demand, days.demand) as ordinary_demand,
    round(coalesce(lifts.lift_holiday::double * lifts.lift_weather * lifts.lift_promotion, 1), 6)
        as lift,
    coalesce(lifts.lift_holiday, 1) as lift_holiday,
    coalesce(lifts.lift_weather, 1) as lift_weather,
    coalesce(lifts.lift_promotion, 1) as lift_promotion,
    lifts.lift_reason,
    lifts.unproven_lift,
    coalesce(days.is_unusual, false) as is_unusual,
    days.is_future,
    days.is_offered and days.status <> 'new' as is_on_sale,
    days.status,
    days.is_offered,
    days.prior_level,
    -- `most_expected` is the quantity above which a plan is called unusual. A promotion can explain
    -- any quantity, so it has none, and a lift raises it in proportion.
    case
        when not factors.is_promotion and marks.is_promotion is not true
            then round((1.5 * days.most_sold + 3 * sqrt(days.most_sold) + 2) * greatest(lift, 1), 4)
    end as most_expected,
    days.is_open and marks.is_closed is not true as is_open,
    factors.is_promotion or marks.is_promotion is true as is_promotion,
    factors.is_event or marks.is_event is true as is_event,
    factors.weekday,
    factors.is_holiday,
    factors.days_to_holiday,
    factors.days_from_holiday,
    -- If the weather's lift already accounts for the day's heat or cold, the models must not see it
    -- again. So they are given the usual temperature.
    if(lifts.lift_weather <> 1, factors.usual_temperature, factors.temperature) as temperature,
    if(lifts.lift_weather <> 1, 0, factors.temperature_change) as temperature_change,
    factors.precipitation
from days
inner join factors on days.store_id = factors.store_id and days.date = factors.date
left join marks
    on days.store_id = marks.store_id and days.item_id = marks.item_id and days.date = marks.date
left join lifts
    on days.store_id = lifts.store_id and days.item_id = lifts.item_id and days.date = lifts.date
-- A day on which the item was marked closed is no day of zero demand.
where days.is_future or days.quantity > 0 or marks.is_closed is not true
