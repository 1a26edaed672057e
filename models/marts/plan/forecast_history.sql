with

logged as (
    select * from {{ source('ledger', 'forecast_log') }}
    where as_of <= {{ last_logged_as_of() }}
),

planned as (select * from {{ ref('decided_days') }}),

dates as (select * from {{ ref('run_dates') }}),

facts as (
    select
        as_of,
        {{ setting('as_of') }} is not null as is_set,
        as_of in (select logged.as_of from logged) as is_logged,
        coalesce(as_of < (select max(logged.as_of) from logged), false) as has_later_plans,
        as_of < (select max(parts.date) from {{ ref('sales_parts') }} as parts) as has_later_sales
    from dates
),

-- A second run on the newest day replaces that day's plan. A run that the setting as_of takes back
-- is a what-if, and leaves the record of what was published at the time as it is.
run as (
    select as_of, is_set and (has_later_plans or (is_logged and has_later_sales)) as is_what_if
    from facts
),

entries as (
    select logged.* from logged
    cross join run
    where run.is_what_if or logged.as_of <> run.as_of
    union all by name
    select
        run.as_of,
        planned.store_id,
        planned.item_id,
        planned.date,
        planned.forecast,
        planned.quantity as planned,
        planned.advised,
        coalesce(planned.limited_by = 'override', false) as is_overridden,
        planned.ordered
    from planned
    cross join run
    where not run.is_what_if
),

forecasts as ({{ with_names('entries') }}),

sold as (select * from {{ ref('item_days') }}),

days as (select * from {{ ref('store_days') }}),

freshness as (select * from {{ ref('store_freshness') }})

select
    forecasts.as_of,
    forecasts.store_id,
    forecasts.store_name,
    forecasts.item_id,
    forecasts.item_name,
    forecasts.date,
    forecasts.forecast,
    forecasts.planned,
    case
        when days.is_trading and forecasts.date <= freshness.last_complete_date
            then coalesce(sold.quantity, 0)
    end as actual,
    -- Plans that were logged before there were overrides and orders have none.
    coalesce(forecasts.advised, forecasts.planned) as advised,
    coalesce(forecasts.is_overridden, false) as is_overridden,
    coalesce(forecasts.ordered, 0) as ordered
from forecasts
left join freshness on forecasts.store_id = freshness.store_id
left join days on forecasts.store_id = days.store_id and forecasts.date = days.date
left join sold
    on
        forecasts.store_id = sold.store_id
        and forecasts.item_id = sold.item_id
        and forecasts.date = sold.date
