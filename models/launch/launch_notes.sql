{{ config(post_hook="{{ shikomi.record_method_run() }}") }}

with

launches as (select * from {{ ref('launch_items') }}),

shipments as (select * from {{ ref('first_shipments') }}),

stores as (select * from {{ ref('launch_stores') }}),

learning as (select * from {{ ref('criteria_learning') }}),

accuracy as ({{ launch_errors(ref('launch_backtest')) }}),

pairs as ({{ criteria_pairs('learning') }}),

scores as (select * from {{ ref('stg_criteria_scores') }}),

states as (
    select
        item_id,
        case
            when is_established then 'launch_sells_already'
            when status = 'awaited' then 'launch_awaited'
            when status = 'overdue' then 'launch_overdue'
            when status = 'undated' then 'launch_undated'
        end as code
    from launches
),

notes as (
    {{ failed_fits(for_chain=['shipment_model', 'first_shipments', 'criteria_learning']) }}

    union all by name

    select unnest(learning.notes, recursive := true) from learning

    union all by name

    select * from states
    where code is not null

    union all by name

    select 'like_item_unsold' as code, item_id, json_object('like_item', like_item) as params
    from launches
    where status <> 'launched' and like_item is not null and like_last_date is null

    union all by name

    select 'launch_comes_back' as code, item_id from launches
    where like_item = item_id and like_last_date is not null and is_planned

    union all by name

    select
        'launches_too_small' as code,
        json_object(
            'items', list(item_name order by launch_date desc, item_id asc),
            'count', count(*),
            'units', {{ setting('min_launch_units') }}
        ) as params
    from launches
    where status = 'launched' and not is_precedent and first_month_sales is not null
    having count(*) > 0

    union all by name

    select 'no_coming_launch' as code
    where not exists (select 1 from shipments)

    union all by name

    select 'no_criteria' as code
    where not exists (select 1 from learning) or not exists (select 1 from scores)

    union all by name

    select
        if(baseline.is_used, 'shipments_by_baseline', 'shipments_by_forest') as code,
        json_object(
            'model', max(forests.model) filter (where forests.is_used),
            'launches', baseline.launches,
            'baseline_error', round(100 * baseline.relative_error, 1),
            'forest_error', round(100 * min(forests.relative_error), 1)
        ) as params
    from accuracy as baseline
    inner join accuracy as forests
        on baseline.target = forests.target and baseline.model <> forests.model
    where baseline.model = 'recent_median'
    group by baseline.is_used, baseline.launches, baseline.relative_error

    union all by name

    select distinct
        'comparisons_inconsistent' as code,
        json_object(
            'parent', coalesce(parent, 'top_level'),
            'ratio', round(consistency_ratio, 3),
            'limit', {{ setting('consistency_limit') }}
        ) as params
    from pairs
    where consistency_ratio > {{ setting('consistency_limit') }}

    union all by name

    select 'shipment_by_average' as code, item_id, json_object('basis', basis) as params
    from shipments
    where model = 'category_average'

    union all by name

    select 'attributes_filled' as code, item_id, json_object('attributes', lacking) as params
    from shipments
    where len(lacking) > 0

    union all by name

    select
        'launch_stores_guessed' as code,
        launches.item_id,
        json_object('stores', count(*) filter (where stores.is_chosen), 'all_stores', count(*))
            as params
    from launches
    inner join stores on launches.item_id = stores.item_id
    where launches.is_planned and launches.status <> 'launched'
    group by launches.item_id
    having not bool_and(stores.is_chosen)

    union all by name

    select distinct 'scores_unused' as code, scores.item_id
    from scores
    anti join launches on scores.item_id = launches.item_id
)

{{ worded('notes') }}
