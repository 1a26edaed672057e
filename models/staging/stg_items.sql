{%- set columns = {
    'name': 'varchar', 'category': 'varchar', 'price': 'double', 'cost': 'double',
    'batch_size': 'double', 'launched_on': 'date', 'store_count': 'double'
} -%}

with

given as (
    select * replace (item_id::varchar as item_id)
    from {{ input_rows(
        'items', ['item_id'], ['price::double >= 0', 'cost::double >= 0', 'batch_size::double > 0']
    ) }}
),

items as (
    select
        item_id,
        {%- for name, kind in columns.items() %}
        ({{ newest(name) }})::{{ kind }} as {{ name }}{% if not loop.last %},{% endif %}
        {%- endfor %}
    from given
    group by item_id
),

entries as (
    select item_id, recency, line, unnest(map_entries(attributes), recursive := true) from given
),

newest_entries as (
    select item_id, key, {{ newest('value') }} as value
    from entries
    where
        value is not null
        and not list_contains({{ ['item_id'] + columns | list }}, lower(key))
    group by item_id, key
),

attributes as (
    select item_id, map(list(key order by key), list(value order by key)) as attributes
    from newest_entries
    group by item_id
)

select items.*, coalesce(attributes.attributes, map()::map (varchar, varchar)) as attributes
from items
left join attributes on items.item_id = attributes.item_id
