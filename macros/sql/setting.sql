{#- The value of a setting, as an SQL expression. -#}
{% macro setting(name) -%}
    (select settings.{{ name }} from {{ ref('settings') }} as settings)
{%- endmacro %}


{#- The trading day of a timestamp. A bare date is stored as midnight and keeps its day. -#}
{% macro trading_date(stamp) -%}
    (case
        when {{ stamp }}::time = time '00:00' then {{ stamp }}
        else {{ stamp }} - ({{ setting('day_starts_at') }}::varchar)::interval
    end)::date
{%- endmacro %}
