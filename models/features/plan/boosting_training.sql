{{ config(materialized='view') }}

with

features as (select * from {{ ref('boosting_features') }}),

folds as (select * from {{ ref('boosting_folds') }})

select folds.fold, features.*
from features
inner join folds on features.date <= folds.last_date
where features.purpose = 'training'
