with

forecasts as ({{ with_names(ref('forecast_log')) }}),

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
    end as actual
from forecasts
left join freshness on forecasts.store_id = freshness.store_id
left join days on forecasts.store_id = days.store_id and forecasts.date = days.date
left join sold
    on
        forecasts.store_id = sold.store_id
        and forecasts.item_id = sold.item_id
        and forecasts.date = sold.date
