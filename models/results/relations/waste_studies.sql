{{ unpacks_stored_models() }}

{%- set fields = {
    'item_id': 'varchar',
    'pairs': [{'other_item_id': 'varchar', 'correlation': 'double', 'importance': 'double'}],
    'errors': [{'model': 'varchar', 'mae': 'double', 'days': 'integer'}],
    'model_name': 'varchar',
    'days': ['integer'],
    'forecasts': ['double'],
} -%}

with

stored as not materialized (select * from {{ ref('waste_models') }}),

unbuilt as ({{ unbuilt_stores('stored') }}),

models as (select stored.* from stored semi join unbuilt on stored.store_id = unbuilt.store_id),

studies as (select store_id, {{ stored_rows('studies', fields) }} as study from models)

select store_id, unnest(study) from studies
