{{ config(materialized='view') }}

with

components as (select * from {{ ref('stg_components') }}),

recipes as (select * from {{ ref('stg_recipes') }}),

items as (select * from {{ ref('stg_items') }}),

named as (
    select component_id from components
    union distinct
    select component_id from recipes
    union distinct
    select component_id from {{ ref('stg_capacity') }}
),

units as (
    select component_id, unnest(units) as unit, file, line from components
    union all
    select component_id, unnest(units) as unit, file, line from recipes
    union all
    select component_id, unit, file, line from {{ ref('stg_capacity') }}
    where unit is not null
),

-- Each place that gives the component a unit, so that recipe_uses can refuse two that differ.
mentions as (
    select component_id, list(struct_pack(unit, file, line)) as unit_mentions from units
    group by component_id
)

-- A component may be an item as well, as a baguette is in a sandwich.
select
    named.component_id,
    coalesce(components.name, items.name, named.component_id) as component_name,
    components.unit,
    components.pack_size,
    coalesce(components.cost, items.cost) as cost,
    named.component_id in (select recipes.item_id from recipes) as has_recipe,
    mentions.unit_mentions
from named
left join components on named.component_id = components.component_id
left join items on named.component_id = items.item_id
left join mentions on named.component_id = mentions.component_id
