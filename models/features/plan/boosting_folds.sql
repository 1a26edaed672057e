with

origins as (select * from {{ ref('backtest_origins') }}),

dates as (select * from {{ ref('run_dates') }})

select 'forecast' as fold, as_of as last_date from dates
union all
select 'backtest' as fold, min(origin) as last_date from origins
having count(*) > 0
