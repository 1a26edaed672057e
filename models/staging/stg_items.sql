{%- set columns = {
    'name': 'varchar', 'category': 'varchar', 'price': 'double', 'cost': 'double',
    'batch_size': 'double', 'launched_on': 'date', 'store_count': 'double'
} -%}
{%- set also_attributes = {
    'is_made': 'boolean', 'replaces': 'varchar', 'like_item': 'varchar', 'discontinued_on': 'date',
    'shelf_life_days': 'integer', 'lead_days': 'integer', 'min_quantity': 'double'
} -%}

-- depends_on: {{ source('ledger', 'sales') }}
with

given as (
    select * replace (item_id::varchar as item_id)
    from {{ input_rows(
        'items',
        ['item_id'],
        [
            'price::double >= 0', 'cost::double >= 0', 'batch_size::double > 0',
            'shelf_life_days::double >= 1', 'lead_days::double >= 0', 'min_quantity::double >= 0',
        ],
    ) }}
),

files as ({{ loaded_files('sales') }}),

-- Rows that were stored in format 1 hold some columns only among their attributes.
completed as (
    select
        * replace (
            {%- for name, kind in also_attributes.items() %}
            coalesce({{ name }}::{{ kind }}, try_cast(attributes['{{ name }}'] as {{ kind }}))
                as {{ name }}{% if not loop.last %},{% endif %}
            {%- endfor %}
        )
    from given
),

listed as (
    select
        item_id,
        {%- for name, kind in dict(columns, **also_attributes).items() %}
        ({{ newest(name) }})::{{ kind }} as {{ name }}{% if not loop.last %},{% endif %}
        {%- endfor %}
    from completed
    group by item_id
),

sold as (
    select
        sold_items.item_id,
        arg_max(sold_items.name, files.recency) as name,
        arg_max(sold_items.category, files.recency) as category,
        -- An item that is a dish on some lines and an option on others is made.
        bool_or(sold_items.is_made) as is_made
    from {{ source('ledger', 'sold_items') }} as sold_items
    inner join files on sold_items.file_id = files.file_id
    where sold_items.first_date <= coalesce({{ setting('as_of') }}, sold_items.first_date)
    group by sold_items.item_id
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

select
    coalesce(listed.item_id, sold.item_id) as item_id,
    coalesce(listed.name, sold.name) as name,
    coalesce(listed.category, sold.category) as category,
    listed.price,
    listed.cost,
    listed.batch_size,
    listed.launched_on,
    listed.store_count,
    coalesce(listed.is_made, sold.is_made, true) as is_made,
    listed.replaces,
    listed.like_item,
    listed.discontinued_on,
    greatest(listed.shelf_life_days, 1) as shelf_life_days,
    greatest(listed.lead_days, 0) as lead_days,
    listed.min_quantity,
    coalesce(attributes.attributes, map()::map (varchar, varchar)) as attributes,
    listed.item_id is not null as is_listed
from listed
full join sold on listed.item_id = sold.item_id
left join attributes on listed.item_id = attributes.item_id
