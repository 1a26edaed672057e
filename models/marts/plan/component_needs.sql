with

needs as (select * from {{ ref('component_days') }}),

components as (select * from {{ ref('component_list') }}),

stores as (select * from {{ ref('store_list') }})

select
    needs.store_id,
    stores.store_name,
    needs.component_id,
    components.component_name,
    needs.date,
    needs.quantity,
    components.unit,
    ceil(round(needs.quantity / components.pack_size, 6)) as packs,
    needs.capacity,
    not components.has_recipe as is_bought
from needs
inner join components on needs.component_id = components.component_id
inner join stores on needs.store_id = stores.store_id
