with

dates as (select * from {{ ref('run_dates') }})

select
    first_date,
    as_of,
    last_date,
    horizon_end,
    {{ setting('plan_policy') }} as plan_policy,
    {{ setting('language') }} as language,
    {{ setting('report_series_limit') }} as report_series_limit
from dates
