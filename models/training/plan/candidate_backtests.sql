{%- set numbers = [
    'actual', 'dispersion', 'prophet', 'lightgbm', 'smoothing', 'weekday_profile', 'seasonal_naive'
] -%}

with

models as (select * from {{ ref('daily_store_models') }}),

lists as (
    select
        store_id,
        from_json(
            json_extract(model, '$.backtests'),
            '{"item_id": ["varchar"], "day": ["integer"], "horizon": ["integer"],
            {%- for name in numbers %}
            "{{ name }}": ["double"],
            {%- endfor %}
            "is_whole": ["boolean"]}'
        ) as backtests
    from models
)

select
    store_id,
    unnest(backtests['item_id']) as item_id,
    date '1970-01-01' + unnest(backtests['day']) as date,
    unnest(backtests['horizon']) as horizon,
    {%- for name in numbers %}
    unnest(backtests['{{ name }}']) as {{ name }},
    {%- endfor %}
    unnest(backtests['is_whole']) as is_whole
from lists
