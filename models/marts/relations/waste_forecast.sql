with

studies as (select store_id, unnest(studies, max_depth := 2) from {{ ref('waste_models') }}),

scores as (select * from {{ ref('waste_scores') }}),

models as (
    select store_id, trained_through from {{ ref('waste_models') }}
    where model is not null
),

shelves as (select * from {{ ref('shelf_outcomes') }}),

stores as (select * from {{ ref('store_list') }}),

items as (select * from {{ ref('item_list') }}),

-- No forecast comes from a model that was trained on its day.
forecasts as (
    select
        store_id,
        item_id,
        date '1970-01-01' + unnest(days) as date,
        unnest(forecasts) as forecast,
        model_name,
        true as is_backtest
    from studies
    union all
    select
        scores.store_id,
        scores.item_id,
        scores.date,
        scores.forecast,
        scores.model_name,
        false as is_backtest
    from scores
    left join models on scores.store_id = models.store_id
    where coalesce(scores.date > models.trained_through, true)
)

select
    forecasts.store_id,
    stores.store_name,
    forecasts.item_id,
    coalesce(items.item_name, forecasts.item_id) as item_name,
    forecasts.date,
    shelves.stock::double as stock,
    forecasts.forecast,
    shelves.waste::double as actual,
    forecasts.model_name as model,
    forecasts.is_backtest
from forecasts
inner join shelves
    on
        forecasts.store_id = shelves.store_id
        and forecasts.item_id = shelves.item_id
        and forecasts.date = shelves.date
left join stores on forecasts.store_id = stores.store_id
left join items on forecasts.item_id = items.item_id
