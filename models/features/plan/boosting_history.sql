{{ config(materialized='view') }}

with

series as (select * from {{ ref('series_days') }}),

folds as (select * from {{ ref('boosting_folds') }})

-- The horizon is here because a change to it calls for a refit too.
select folds.fold, series.*, {{ setting('horizon_days') }} as horizon_days
from series
cross join folds
where not series.is_future
