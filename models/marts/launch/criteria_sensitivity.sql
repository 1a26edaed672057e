with

learning as (select * from {{ ref('criteria_learning') }}),

indices as (select * from {{ ref('ahp_random_indices') }}),

dates as (select * from {{ ref('run_dates') }}),

pairs as (select unnest(comparisons, recursive := true) from learning)

select
    coalesce(pairs.period, date_trunc('month', dates.as_of)::date) as period,
    pairs.parent,
    pairs.criterion,
    pairs.other_criterion,
    round(pairs.judged_ratio, 12) as judged_ratio,
    pairs.judged_ratio * pairs.sensitivity as implied_ratio,
    pairs.sensitivity,
    -- Two criteria cannot be inconsistent, and have no random index.
    round(coalesce(pairs.consistency_index / indices.random_index, 0), 6) as consistency_ratio
from pairs
cross join dates
asof left join indices on pairs.criteria_count >= indices.criteria_count
