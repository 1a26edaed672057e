{#- How many days pass before an item's profile over the hours takes in new sales. -#}
{% macro profile_block_days() -%}
    28
{%- endmacro %}
