{{ unpacks_stored_models() }}

with

stored as not materialized (select * from {{ ref('daily_store_models') }}),

unbuilt as ({{ unbuilt_stores('stored') }}),

models as (select stored.* from stored semi join unbuilt on stored.store_id = unbuilt.store_id)

select store_id, unnest(json_keys(model, '$.fits[0].prophet')) as item_id from models
