{#- A relation with store_id and item_id, joined to the names of both. -#}
{% macro with_names(relation) -%}
    select
        unnamed.*,
        coalesce(stores.store_name, unnamed.store_id) as store_name,
        coalesce(items.item_name, unnamed.item_id) as item_name
    from {{ relation }} as unnamed
    left join {{ ref('store_list') }} as stores on unnamed.store_id = stores.store_id
    left join {{ ref('item_list') }} as items on unnamed.item_id = items.item_id
{%- endmacro %}
