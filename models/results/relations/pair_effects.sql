{{ unpacks_stored_models() }}

{%- set fields = {
    'item_id': 'varchar',
    'other_item_id': 'varchar',
    'effect': 'double',
    'p_value': 'double',
    'prior_weight': 'double',
    'days_out': 'integer',
} -%}

with

stored as not materialized (
    select store_id, 'after_reading' as method, model from {{ ref('stock_tests') }}
    union all
    select store_id, 'hourly' as method, model from {{ ref('stockout_tests') }}
),

unbuilt as ({{ unbuilt_stores('stored') }}),

models as (select stored.* from stored semi join unbuilt on stored.store_id = unbuilt.store_id),

tests as (select store_id, method, {{ stored_rows('tests', fields) }} as test from models)

select store_id, method, unnest(test) from tests
