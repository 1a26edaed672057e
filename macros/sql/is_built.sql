{#- Whether a model's table exists. A method left out by --only may never have been built. -#}
{% macro is_built(relation) -%}
    {{- 'yes' if load_relation is not defined or (execute and load_relation(relation)) else '' -}}
{%- endmacro %}
