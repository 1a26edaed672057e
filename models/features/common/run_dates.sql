with

days as (select * from {{ ref('store_days') }}),

span as (
    select
        min(date) as first_date,
        coalesce({{ setting('as_of') }}, max(date)) as as_of,
        max(date) as last_date,
        max(last_sold_at) as last_sold_at
    from days
    where is_trading
)

select *, as_of + {{ setting('horizon_days') }} as horizon_end from span
