{{ unpacks_stored_models() }}

with

stored as not materialized (select * from {{ ref('driver_models') }}),

unbuilt as ({{ unbuilt_stores('stored') }}),

models as (select stored.* from stored semi join unbuilt on stored.store_id = unbuilt.store_id)

{{ stored_notes('models', 'store_id') }}
