{{ config(materialized='view') }}

{#- A short history is seen from several origins, to make the most of it. #}
{%- set most_origins = 3 %}

with

series as (select * from {{ ref('series_days') }}),

origins as (select * from {{ ref('backtest_origins') }}),

dates as (select * from {{ ref('run_dates') }}),

sampling as (
    select
        {{ setting('boosting_rows') }} / count(*) as draws_per_day,
        greatest({{ setting('horizon_days') }}, {{ setting('backtest_days') }}) as longest_horizon
    from series
    where not is_future
),

draws as (
    select
        series.*,
        hash(concat_ws('|', series.store_id, series.item_id, series.date, numbers.draw)) as lot,
        series.date - 1 - (lot // 1000000 % sampling.longest_horizon)::integer as origin
    from series
    cross join sampling
    inner join range({{ most_origins }}) as numbers (draw) on sampling.draws_per_day > numbers.draw
    where not series.is_future and numbers.draw + lot % 1000000 / 1000000 < sampling.draws_per_day
)

select 'training' as purpose, * exclude (lot) from draws

union all

select 'backtest' as purpose, series.*, origins.origin
from series
inner join origins on series.date > origins.origin and series.date <= origins.last_date

union all

select 'forecast' as purpose, series.*, dates.as_of as origin
from series
cross join dates
where series.is_future
