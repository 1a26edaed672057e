with

backtest as (select * from {{ ref('launch_backtest') }})

select
    target,
    model,
    count(*)::int as launches,
    round(avg(abs(forecast - actual) / actual), 6) as relative_error,
    round(sum(abs(forecast - actual)) / sum(actual), 6) as wape,
    is_used
from backtest
where actual > 0
group by target, model, is_used
