{{ config(post_hook="{{ shikomi.record_method_run() }}") }}

with

planned as (select * from {{ ref('planned_days') }}),

prophets as (
    select store_id, unnest(prophet_items) as item_id from {{ ref('daily_store_models') }}
),

boosters as (select * from {{ ref('daily_boosters') }}),

ensemble as (select * from {{ ref('daily_ensemble') }}),

dates as (select * from {{ ref('run_dates') }}),

demand as (select * from {{ ref('item_day_demand') }}),

open_days as (select * from {{ ref('store_open_days') }}),

periods as (select * from {{ ref('sold_out_periods') }}),

stores as (select * from {{ ref('store_list') }}),

statuses as (select * from {{ ref('series_list') }}),

items as (select * from {{ ref('item_list') }}),

checks as (select * from {{ ref('replay_checks') }}),

series as (
    select
        store_id,
        item_id,
        bool_and(service_level = 0) as has_no_margin,
        count(*) filter (where quantity_waste_capped = 0 and forecast > 0) as days_over_cap
    from planned
    group by all
),

sold as (
    select store_id, item_id, max(date) filter (where quantity > 0) as date
    from demand
    group by all
),

habits as (
    select
        store_id,
        if(closed_by = 'weekday', dayname(date), date::text) as days,
        min(date) as first_date
    from open_days
    cross join dates
    where closed_by in ('weekday', 'holiday') and date between as_of + 1 and horizon_end
    group by all
),

later_plans as (
    select distinct logged.as_of from {{ source('ledger', 'forecast_log') }} as logged
    where logged.as_of > {{ last_logged_as_of() }}
),

notes as (
    select 'plans_after_sales' as code, json_object('dates', list(as_of order by as_of)) as params
    from later_plans
    having count(*) > 0

    union all by name

    {{ failed_fits(
        by_store=[
            'planned_days', 'daily_store_models', 'candidate_backtests', 'ensemble_backtests',
            'replayed_days', 'series_outlooks',
        ],
        for_chain=['daily_boosters', 'daily_ensemble'],
    ) }}

    union all by name

    select
        'no_prophet' as code,
        series.store_id,
        series.item_id,
        json_object('days', {{ setting('prophet_min_days') }}) as params
    from series
    anti join prophets on series.store_id = prophets.store_id and series.item_id = prophets.item_id

    union all by name

    select
        'peak_seen_once' as code,
        store_id,
        item_id,
        json_object('date', date, 'seen', unproven_lift::integer, 'planned', round(lift, 1))
            as params
    from {{ ref('series_days') }}
    cross join dates
    where is_future and is_offered and is_open and unproven_lift > 0 and date <= as_of + 14

    union all by name

    select 'no_lightgbm' as code
    where (select count(*) from boosters where fold = 'forecast' and model <> '{}') = 0

    union all by name

    select 'no_backtests' as code
    where not exists (select 1 from ensemble)

    union all by name

    select
        'item_gone' as code,
        sold.store_id,
        sold.item_id,
        json_object('last_date', sold.date) as params
    from sold
    anti join series on sold.store_id = series.store_id and sold.item_id = series.item_id
    semi join statuses
        on
            sold.store_id = statuses.store_id
            and sold.item_id = statuses.item_id
            and statuses.status not in ('not_made', 'replaced', 'discontinued', 'out_of_season')
    where sold.date is not null

    union all by name

    select
        'demand_raised' as code,
        store_id,
        item_id,
        json_object(
            'units', coalesce(sum((demand - full_price_quantity)::decimal(18, 4)), 0)::bigint,
            'days', count(demand),
            'whole_days', count(*) - count(demand)
        ) as params
    from demand
    where sold_out_share > 0 and unusual_reason is null
    group by store_id, item_id

    union all by name

    select 'sold_out_uncorrected' as code, store_id from stores
    where not has_times and store_id in (select periods.store_id from periods)

    union all by name

    select
        'closed_by_habit' as code,
        store_id,
        json_object('days', list(days order by first_date)) as params
    from habits
    group by store_id

    union all by name

    select 'no_margin' as code, store_id, item_id from series
    where has_no_margin

    union all by name

    select
        'waste_cap_unmet' as code, store_id, item_id, json_object('days', days_over_cap) as params
    from series
    where
        days_over_cap > 0
        and {{ setting('plan_policy') }} = 'waste_capped'
        and item_id in (select items.item_id from items where items.shelf_life_days = 1)

    union all by name

    select
        if(recent_bias > 0, 'forecast_too_high', 'forecast_too_low') as code,
        store_id,
        json_object('days', recent_days, 'percent', abs(100 * recent_bias)::bigint) as params
    from checks
    where is_biased

    union all by name

    select
        'errors_growing' as code,
        store_id,
        json_object(
            'days', recent_days,
            'percent', (100 * recent_wape)::bigint,
            'usual_percent', (100 * usual_wape)::bigint
        ) as params
    from checks
    where is_worse and not is_biased

    union all by name

    select
        'plan_behind' as code,
        store_id,
        json_object('days', days, 'percent', (100 * extra_loss)::bigint) as params
    from checks
    where is_behind and {{ setting('plan_policy') }} in ('least_cost', 'most_profit')
)

{{ worded('notes') }}
