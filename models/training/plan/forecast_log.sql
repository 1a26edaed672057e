-- What was forecast on earlier days cannot be rebuilt, so --full-refresh leaves it alone.
{{ config(
    materialized='incremental',
    incremental_strategy='delete+insert',
    unique_key='as_of',
    full_refresh=false,
) }}

with

planned as (select * from {{ ref('planned_days') }}),

dates as (select * from {{ ref('run_dates') }})

select
    dates.as_of,
    planned.store_id,
    planned.item_id,
    planned.date,
    planned.forecast,
    planned.quantity as planned
from planned
cross join dates
where planned.date is not null
