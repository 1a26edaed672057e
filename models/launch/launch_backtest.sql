with

launches as (select * from {{ ref('launch_items') }}),

features as (select * from {{ ref('launch_features') }}),

stored as (select * from {{ ref('shipment_model') }}),

learning as (select * from {{ ref('criteria_learning') }}),

shipments as (select chosen, unnest(backtest) as tried from stored),

scored as (select unnest(forecasts, recursive := true) from learning),

first_months as (select * from scored where learned_sales is not null),

forecasts as (
    select
        'first_shipment' as target,
        tried['item_id'] as item_id,
        tried['model'] as model,
        tried['forecast'] as forecast,
        tried['model'] = chosen as is_used
    from shipments

    union all

    select
        'first_month_sales' as target,
        item_id,
        unnest(['judged_weights', 'learned_weights']) as model,
        unnest([judged_sales, learned_sales]) as forecast,
        unnest([false, true]) as is_used
    from first_months

    union all

    -- As in launch_forecast, the curve serves the items that the learned weights do not.
    select
        'first_month_sales' as target,
        features.item_id,
        'launch_curve' as model,
        shipments.tried['level'] * features.month_multiple as forecast,
        true as is_used
    from shipments
    inner join features on shipments.tried['item_id'] = features.item_id
    anti join first_months on features.item_id = first_months.item_id
    where shipments.tried['model'] = shipments.chosen
)

select
    forecasts.*,
    case forecasts.target
        when 'first_shipment' then launches.first_shipment
        else launches.first_month_sales
    end as actual
from forecasts
inner join launches on forecasts.item_id = launches.item_id
where launches.is_precedent
