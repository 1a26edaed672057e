{{ unpacks_stored_models() }}

with

stored as not materialized (select * from {{ ref('driver_models') }}),

unbuilt as ({{ unbuilt_stores('stored') }}),

models as (select stored.* from stored semi join unbuilt on stored.store_id = unbuilt.store_id),

items as (
    select
        store_id,
        unnest(from_json(model, '{"items": [{
            "item_id": "varchar", "first_date": "date", "last_date": "date", "days": "integer",
            "mean_quantity": "double", "largest_quantity": "double", "intercept": "double",
            "pair_penalty": "double", "r2": "double", "main_effects_r2": "double",
            "factors": ["varchar"], "pairs": [["integer"]],
            "effects": ["double"], "effect_days": ["integer"],
            "drivers": [{
                "term": "integer", "driver": "varchar", "sign": "integer",
                "change_units": "double", "change_share": "double",
                "description": "varchar", "description_ja": "varchar"
            }]
        }]}')['items']) as item
    from models
)

select store_id, unnest(item) from items
