{#- The rows of the model `listing` whose results a `fingerprinted` model has yet to build. The
    listing has the `keys`, and a `fingerprint` of everything that the results for a key rest on.

    With a `batch_size`, the keys are built in batches of about that much `line_count`, which
    bounds the memory. -#}
{% macro unbuilt(listing, keys='store_id, date', batch_size=none) -%}
    {{- config(meta={'listing': listing, 'keys': keys, 'batch_size': batch_size}) -}}
    select listed.* from {{ ref(listing) }} as listed
    {#- A unit test has no table of built keys, and a linter has no `model`. #}
    {%- if model is defined and model.resource_type == 'model' %}
    anti join {{ built_keys() }} using ({{ keys }}, fingerprint)
    {%- endif %}
{%- endmacro %}


{#- The table beside a `fingerprinted` model that holds the keys which it has built. -#}
{% macro built_keys() -%}
    {{ this.incorporate(path={'identifier': this.identifier ~ '__built'}) }}
{%- endmacro %}
