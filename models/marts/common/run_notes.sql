{%- set sources = [
    ('common', ref('common_notes')),
    ('loading', ref('loading_notes')),
    ('plan', ref('plan_notes')),
    ('plan', ref('decisions_notes')),
    ('hourly', ref('hourly_notes')),
    ('relations', ref('relations_notes')),
    ('drivers', ref('drivers_notes')),
    ('launch', ref('launch_notes')),
    ('today', ref('today_notes')),
] -%}

with

runs as (select * from {{ source('ledger', 'method_runs') }}),

dates as (select * from {{ ref('run_dates') }}),

outdated as (select * from {{ ref('outdated_methods') }}),

states as (
    select
        runs.method,
        'method_stale' as code,
        json_object('built_as_of', runs.as_of, 'as_of', dates.as_of) as params
    from runs
    cross join dates
    semi join outdated on runs.method = outdated.method
    {%- for method, relation in sources if not is_built(relation) %}
    union all by name
    select '{{ method }}' as method, 'method_not_built' as code
    {%- endfor %}
),

notes as (
    {{ worded('states', 'given.method') }}
    {%- for method, relation in sources if is_built(relation) %}
    union all by name
    select '{{ method }}' as method, * from {{ relation }}
    {%- endfor %}
)

select method, kind, store_id, item_id, note, code, params, note_ja from notes
