{#- The value of a setting, as an SQL expression. -#}
{% macro setting(name) -%}
    (select settings.{{ name }} from {{ ref('settings') }} as settings)
{%- endmacro %}


{#- How long after midnight the trading day starts, as an interval. -#}
{% macro day_start() -%}
    ({{ setting('day_starts_at') }}::varchar)::interval
{%- endmacro %}


{#- The trading day of a timestamp. A bare date, whose `has_time` is false, keeps its day. -#}
{% macro trading_date(stamp, has_time='true') -%}
    (case
        when {{ has_time }} then {{ stamp }} - {{ day_start() }}
        else {{ stamp }}
    end)::date
{%- endmacro %}
