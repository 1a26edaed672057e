{%- set sources = {
    'common': ref('common_notes'),
    'loading': ref('loading_notes'),
    'plan': ref('plan_notes'),
    'hourly': ref('hourly_notes'),
    'relations': ref('relations_notes'),
    'drivers': ref('drivers_notes'),
    'launch': ref('launch_notes'),
} -%}

with

notes as (
    {%- for method, relation in sources.items() %}
    {%- if is_built(relation) %}
    select
        '{{ method }}' as method,
        kind::varchar as kind,
        store_id::varchar as store_id,
        item_id::varchar as item_id,
        note::varchar as note
    from {{ relation }}
    {%- else %}
    select
        '{{ method }}' as method,
        'skipped' as kind,
        null as store_id,
        null as item_id,
        'This method has not been built. Run without --only to get its tables.' as note
    {%- endif %}
    {{ 'union all' if not loop.last }}
    {%- endfor %}
)

select distinct * from notes
