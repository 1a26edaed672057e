with

launches as (select * from {{ ref('launch_items') }}),

shipments as (select * from {{ ref('first_shipments') }}),

features as (select * from {{ ref('launch_features') }}),

backtest as (select * from {{ ref('launch_backtest') }}),

learning as (select * from {{ ref('criteria_learning') }}),

scored as (select unnest(forecasts, recursive := true) from learning),

misses as (
    select
        model,
        list_sort(list(ln(actual / forecast))) as logs,
        list_dot_product(logs, logs) as squares,
        count(*) as launch_count
    from backtest
    where target = 'first_month_sales' and is_used and actual > 0 and forecast > 0
    group by model
),

-- The range of a first month leaves a tenth of past errors outside on each side. With under nine
-- of them it is log-normal, and two imagined errors of 0.8 make up for those that are lacking.
ranges as (
    select
        models.model,
        sqrt(
            (coalesce(misses.squares, 0) + 2 * pow(0.8, 2))
            / (coalesce(misses.launch_count, 0) + 2)
        ) as sd,
        nullif((misses.launch_count + 1) // 10, 0) as place,
        exp(least(coalesce(misses.logs[place], -1.2816 * sd), 0)) as low,
        exp(greatest(coalesce(misses.logs[-place], 1.2816 * sd), 0)) as high
    from unnest(['launch_curve', 'learned_weights']) as models (model)
    left join misses on models.model = misses.model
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
        if(scored.learned_sales is null, 'launch_curve', 'learned_weights') as first_month_model,
        coalesce(
            scored.learned_sales,
            greatest(
                coalesce(launches.first_shipment / features.traffic, shipments.level)
                * features.month_multiple,
                coalesce(launches.first_shipment, shipments.first_shipment)
            )
        ) as first_month_sales,
        if(shipments.model = 'like_item', launches.like_item, null) as like_item
    from launches
    left join shipments on launches.item_id = shipments.item_id
    left join scored on launches.item_id = scored.item_id
    left join features on launches.item_id = features.item_id
    where
        launches.status <> 'launched' or (launches.is_scored and launches.first_month_sales is null)
)

select
    forecasts.item_id,
    forecasts.item_name,
    forecasts.category,
    forecasts.status,
    forecasts.launched_on,
    round(forecasts.first_shipment, 6) as first_shipment,
    round(forecasts.p10, 6) as p10,
    round(forecasts.p90, 6) as p90,
    forecasts.model,
    round(forecasts.learned_score, 6) as ahp_score,
    round(forecasts.judged_score, 6) as judged_score,
    round(forecasts.first_month_sales, 6) as first_month_sales,
    forecasts.first_month_model,
    -- If the first month is taken from a like item, it has the same relative range as the first
    -- day.
    {%- for name, bound in (('p10', 'low'), ('p90', 'high')) %}
    round(forecasts.first_month_sales * case
        when forecasts.model = 'like_item' and forecasts.first_month_model = 'launch_curve'
            then forecasts.{{ name }} / forecasts.first_shipment
        else ranges.{{ bound }}
    end, 6) as first_month_{{ name }},
    {%- endfor %}
    forecasts.like_item
from forecasts
inner join ranges on forecasts.first_month_model = ranges.model
