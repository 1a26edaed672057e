{{ config(materialized='view') }}

with

days as ({{ shelf_features('select * from ' ~ ref('shelf_outcomes')) }})

select * from days
where is_learned
