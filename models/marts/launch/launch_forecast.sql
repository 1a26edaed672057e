with

launches as (select * from {{ ref('launch_items') }}),

shipments as (select * from {{ ref('first_shipments') }}),

curve as (select * from {{ ref('launch_curve') }}),

learning as (select * from {{ ref('criteria_learning') }}),

scored as (select unnest(forecasts, recursive := true) from learning),

later_days as (
    select category, sum(ratio::decimal(18, 6) * (age > 0)::int)::double as ratio
    from curve
    where age < {{ setting('first_month_days') }}
    group by category
),

forecasts as (
    select
        launches.item_id,
        launches.item_name,
        launches.category,
        launches.status,
        case
            when launches.status = 'launched' then launches.launch_date
            else launches.launched_on
        end as launched_on,
        coalesce(launches.first_shipment, shipments.first_shipment) as first_shipment,
        coalesce(launches.first_shipment, shipments.p10) as p10,
        coalesce(launches.first_shipment, shipments.p90) as p90,
        case when launches.status = 'launched' then 'actual' else shipments.model end as model,
        scored.learned_score,
        scored.judged_score,
        scored.learned_sales,
        coalesce(launches.first_shipment, shipments.level) * later_days.ratio as later_sales
    from launches
    left join shipments on launches.item_id = shipments.item_id
    left join scored on launches.item_id = scored.item_id
    left join later_days on launches.category is not distinct from later_days.category
    where
        launches.status <> 'launched' or (launches.is_scored and launches.first_month_sales is null)
)

select
    item_id,
    item_name,
    category,
    status,
    launched_on,
    round(first_shipment, 6) as first_shipment,
    round(p10, 6) as p10,
    round(p90, 6) as p90,
    model,
    round(learned_score, 6) as ahp_score,
    round(judged_score, 6) as judged_score,
    round(coalesce(learned_sales, first_shipment + later_sales), 6) as first_month_sales,
    case when learned_sales is null then 'launch_curve' else 'learned_weights' end
        as first_month_model
from forecasts
