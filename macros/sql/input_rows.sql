{#- The rows of an input, with the ledger's columns: from files, or from the relation that the var
    `<name>_relation` points at, whose missing columns are null. -#}
{% macro input_rows(name) -%}
    {%- set _ = ref('ledger') -%}
    {%- set own = var(name ~ '_relation', '') -%}
    {%- if own and own != 'item' -%}
        (
            select * from {{ source('ledger', name) }} where false
            union all by name
            select *, 0 as file_id, 0 as line from {{ own }}
        )
    {%- else -%}
        {{ source('ledger', name) }}
    {%- endif -%}
{%- endmacro %}
