with

launches as (select * from {{ ref('launch_items') }}),

shipments as (select * from {{ ref('first_shipments') }}),

stored as (select * from {{ ref('shipment_model') }}),

stores as (select * from {{ ref('launch_stores') }}),

learning as (select * from {{ ref('criteria_learning') }}),

accuracy as (select * from {{ ref('launch_accuracy') }}),

sensitivity as (select * from {{ ref('criteria_sensitivity') }}),

scores as (select * from {{ ref('stg_criteria_scores') }}),

inputs as (
    select
        'skipped' as kind,
        'No first shipment is forecast. Give an item a launched_on after as_of in items.' as note
    where not exists (select 1 from shipments)

    union all

    select
        'skipped' as kind,
        'No criteria weights are learned. They need criteria_comparisons and criteria_scores.'
            as note
    where not exists (select 1 from learning) or not exists (select 1 from scores)
),

failures as (
    select note from stored
    union
    select note from shipments
    union
    select note from learning
),

model_choice as (
    select
        case when baseline.is_used then 'fallback' else 'info' end as kind,
        format(
            'First shipments use {}. On {} later launches the baseline, the median of recent '
            || 'launches, was off by {:.1f}%, and the best forest by {:.1f}%.{}',
            coalesce(max(forests.model) filter (where forests.is_used), 'the baseline'),
            baseline.launches,
            100 * baseline.relative_error,
            100 * min(forests.relative_error),
            case
                when baseline.is_used then ' A forest is used once it is clearly better.' else ''
            end
        ) as note
    from accuracy as baseline
    inner join accuracy as forests
        on baseline.target = forests.target and baseline.model <> forests.model
    where baseline.model = 'recent_median'
    group by baseline.is_used, baseline.launches, baseline.relative_error
),

inconsistencies as (
    select distinct
        'warning' as kind,
        format(
            'The comparisons {} have a consistency ratio of {:.2f}, above {}. Review them.',
            coalesce('under "' || parent || '"', 'at the top level'),
            consistency_ratio,
            {{ setting('consistency_limit') }}
        ) as note
    from sensitivity
    where consistency_ratio > {{ setting('consistency_limit') }}
),

averages as (
    select
        'fallback' as kind,
        item_id,
        'There are too few past launches like it for a forest. Its first shipment is a category '
        || 'average, from ' || basis || '.' as note
    from shipments
    where model = 'category_average'
),

gaps as (
    select
        'filled' as kind,
        item_id,
        'It has no ' || array_to_string(lacking, ', ') || '. The median of past launches stands '
        || 'in, and the interval does not allow for that.' as note
    from shipments
    where len(lacking) > 0
),

dates as (
    select
        'warning' as kind,
        item_id,
        case
            when is_established
                then 'It sells already, before its launched_on. The plan uses its own history.'
            when status = 'awaited'
                then 'It has not sold since launched_on. It is planned as if it launched next.'
            when status = 'overdue'
                then 'It has not sold since launched_on, and has no plan. Give it a new date.'
            when status = 'undated'
                then 'It has scores but no launched_on, and so no plan. Give it a date in items.'
        end as note
    from launches
),

guessed_stores as (
    select
        'filled' as kind,
        launches.item_id,
        format(
            'Its stores are not known before it sells. It is planned in {} of {}: the largest '
            || 'that sell its category, as far as store_count allows.',
            count(*) filter (where stores.is_chosen),
            count(*)
        ) as note
    from launches
    inner join stores on launches.item_id = stores.item_id
    where launches.is_planned and launches.status <> 'launched'
    group by launches.item_id
    having not bool_and(stores.is_chosen)
),

old_items as (
    select distinct
        'skipped' as kind,
        scores.item_id,
        'Its scores are not used, since its launch is not in the sales.' as note
    from scores
    anti join launches on scores.item_id = launches.item_id
),

notes as (
    select * from inputs
    union all by name
    select 'warning' as kind, note from failures
    union all by name
    select * from model_choice
    union all by name
    select * from inconsistencies
    union all by name
    select unnest(learning.notes, recursive := true) from learning
    union all by name
    select * from averages
    union all by name
    select * from gaps
    union all by name
    select * from dates
    union all by name
    select * from guessed_stores
    union all by name
    select * from old_items
)

select kind, null::varchar as store_id, item_id, note
from notes
where note is not null
