with

learning as (select * from {{ ref('criteria_learning') }}),

dates as (select * from {{ ref('run_dates') }}),

learned as (select unnest(weights, recursive := true) from learning)

select
    coalesce(learned.period, date_trunc('month', dates.as_of)::date) as period,
    learned.parent,
    learned.criterion,
    learned.judged_weight,
    learned.learned_weight,
    learned.launches
from learned
cross join dates
