-- Parsing takes many times a model's length in memory, so the stores come in batches by length.
{{ config(materialized='store_days', meta={'keys': ['store_id'], 'batch_lines': 50000000}) }}

{%- set columns = {
    'varchar': ['item_id'],
    'integer': ['fold', 'horizon'],
    'boolean': ['is_rolling', 'is_offered', 'is_whole'],
    'double': [
        'actual', 'prophet', 'lightgbm', 'smoothing', 'weekday_profile', 'last_days', 'store_pace',
        'seasonal_naive', 'shifted', 'shift_chance', 'restart', 'restart_share', 'dispersion',
        'lightgbm_median', 'lightgbm_p15', 'lightgbm_p50', 'lightgbm_p85'
    ]
} %}

with

stores as (
    select
        store_id,
        trained_through as date,
        coalesce(strlen(model), 0) as line_count,
        hash(model) as fingerprint
    from {{ ref('daily_store_models') }}
),

unbuilt as ({{ unbuilt_days('stores') }}),

models as (
    select stored.* from {{ ref('daily_store_models') }} as stored
    semi join unbuilt on stored.store_id = unbuilt.store_id
),

lists as (
    select
        store_id,
        from_json(
            json_extract(model, '$.backtests'),
            '{
            {%- for kind, names in columns.items() %}{% for name in names %}
            "{{ name }}": ["{{ kind }}"],
            {%- endfor %}{% endfor %}
            "origin": ["integer"], "day": ["integer"]}'
        ) as backtests
    from models
)

select
    store_id,
    {%- for names in columns.values() %}{% for name in names %}
    unnest(backtests['{{ name }}']) as {{ name }},
    {%- endfor %}{% endfor %}
    date '1970-01-01' + unnest(backtests['origin']) as origin,
    date '1970-01-01' + unnest(backtests['day']) as date
from lists
