{{ config(materialized='view') }}

{{ shelf_features('select * from ' ~ ref('shelf_outcomes')) }}
