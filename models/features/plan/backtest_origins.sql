with

dates as (select *, {{ setting('backtest_folds') }} as folds from {{ ref('run_dates') }}),

-- Backtests take at most the later half of the history.
plan as (
    select
        as_of,
        folds,
        least({{ setting('backtest_days') }}, (as_of - first_date) // (2 * folds))::integer as days
    from dates
)

select
    plan.as_of - (numbers.fold * plan.days)::integer as origin,
    origin + plan.days as last_date
from plan
cross join unnest(generate_series(1, plan.folds)) as numbers (fold)
where plan.days > 0
