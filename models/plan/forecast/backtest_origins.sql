with

dates as (
    select
        as_of,
        -- Backtests take at most the later half of the history.
        (as_of - first_date) // 2 as most_days,
        least({{ setting('backtest_days') }}, most_days // {{ setting('backtest_folds') }})::integer
            as days
    from {{ ref('run_dates') }}
),

-- The replay uses the backtests' models, so there are more folds where it reaches further back.
plan as (
    select
        as_of,
        days,
        least(
            greatest({{ setting('backtest_folds') }}, ceil({{ setting('replay_days') }} / days)),
            most_days // days
        )::integer as folds
    from dates
    where days > 0
)

select
    numbers.fold::integer as fold,
    plan.as_of - (numbers.fold * plan.days)::integer as origin,
    origin + plan.days as last_date
from plan
cross join unnest(generate_series(1, plan.folds)) as numbers (fold)
