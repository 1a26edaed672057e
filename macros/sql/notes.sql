{#- Notes with their kind and their words from the catalogue. `notes` is a CTE with code, store_id,
    item_id and params, a JSON object. shikomi/notes/wording.py describes the templates.
    `also` is a further column to keep. -#}
{% macro worded(notes, also=none) -%}
    select distinct
        {%- if also %}
        {{ also }},
        {%- endif %}
        coalesce(catalogue.kind, error('The catalogue has no note ' || given.code)) as kind,
        given.store_id::varchar as store_id,
        given.item_id::varchar as item_id,
        {{ filled_template('en') }} as note,
        given.code::varchar as code,
        coalesce(given.params::varchar, '{}') as params,
        {{ filled_template('ja') }} as note_ja
    from (
        select null as store_id, null as item_id, null::json as params where false
        union all by name
        select * from {{ notes }}
    ) as given
    left join {{ ref('note_catalogue') }} as catalogue on given.code = catalogue.code
{%- endmacro %}


{% macro filled_template(language) -%}
    {%- set value = "(given.params -> part['parameter'])" -%}
    {%- set text = "(given.params ->> part['parameter'])" -%}
    {%- set terms = 'catalogue.terms_' ~ language -%}
    array_to_string([
        part['text'] || coalesce(case
            when part['parameter'] = '' then ''
            when contains(part['form'], '/')
                then {{ text }} || ' ' || split_part(part['form'], '/', if({{ text }} = '1', 1, 2))
            else array_to_string([
                if(place > 1, {{ terms }}['comma'], '') || case
                    when place > catalogue.longest_list then '…'
                    when part['form'] = 'term' then coalesce({{ terms }}[entry], entry)
                    else entry
                end
                for entry, place in if(
                    json_type({{ value }}) = 'ARRAY',
                    json_extract_string({{ value }}, '$[*]'),
                    [{{ text }}]
                )[:catalogue.longest_list + 1]
            ], '')
        end, '')
        for part in catalogue.{{ language }}
    ], '')
{%- endmacro %}


{#- A note for each failure that the runner recorded in the named models. Those `by_store` have a
    column store_id. -#}
{% macro failed_fits(by_store=[], for_chain=[]) -%}
    {%- for name in by_store + for_chain %}
    select distinct
        'fit_failed' as code,
        {{ 'store_id' if name in by_store else 'null' }} as store_id,
        json_object('error', note) as params
    from {{ ref(name) }}
    where note is not null
    {{ 'union all by name' if not loop.last }}
    {%- endfor %}
{%- endmacro %}


{#- The notes that a fit returned in its list `notes`. -#}
{% macro stored_notes(relation, store_id='null') -%}
    select store_id, entry['code'] as code, entry['item_id'] as item_id, entry['params'] as params
    from (select {{ store_id }} as store_id, unnest(notes) as entry from {{ relation }})
{%- endmacro %}


{#- Records which sales and policy a method's tables rest on. It is the post-hook of the method's
    notes, which are built whenever the method is. -#}
{% macro record_method_run() -%}
    {%- set method = this.identifier | replace('_notes', '') -%}
    delete from {{ source('ledger', 'method_runs') }} where method = '{{ method }}';
    insert into {{ source('ledger', 'method_runs') }} by name
    select
        '{{ method }}' as method,
        as_of,
        horizon_end,
        last_sold_at,
        {{ shikomi.setting('plan_policy') }} as plan_policy
    from {{ ref('run_dates') }}
{%- endmacro %}
