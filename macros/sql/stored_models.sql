{#- The configuration of a model that unpacks the stores' stored models. DuckDB needs about ten times
    a text's length in memory to parse it, and would parse all at once. So the stores come in
    batches, and those whose model has not changed are left out. -#}
{% macro unpacks_stored_models() -%}
    {{ config(
        materialized='store_days',
        meta={'keys': ['store_id'], 'batch_by': 'model_length', 'batch_size': 30000000},
    ) }}
{%- endmacro %}


{#- The body of the CTE that lists the stores to unpack. `models` has store_id and model. -#}
{% macro unbuilt_stores(models) -%}
    {%- set stores -%}
    (
        select
            store_id,
            sum(hash(model)) as fingerprint,
            coalesce(sum(strlen(model)), 0) as model_length
        from {{ models }}
        group by store_id
    )
    {%- endset -%}
    {{ unbuilt_days(stores) }}
{%- endmacro %}


{#- A list in the JSON of a stored model, as rows of a struct with these typed fields. -#}
{% macro stored_rows(name, fields) -%}
    unnest(from_json(model -> '{{ name }}', '[{{ fields | tojson }}]'))
{%- endmacro %}
