{#- The trading day of the hour that starts at `hour`. -#}
{% macro date_of_hour(hour) -%}
    ({{ hour }} - {{ day_start() }})::date
{%- endmacro %}


{#- The place of an hour in its trading day, from 0 for the hour in which the day starts to 23. -#}
{% macro hour_number(date, hour) -%}
    least(date_diff('hour', {{ date }}::timestamp, {{ hour }}) - hour({{ setting('day_starts_at') }}), 23)
{%- endmacro %}


{#- The start of a clock hour on a trading day: after midnight, if it lies before day_starts_at. -#}
{% macro hour_of_date(date, clock_hour) -%}
    ({{ date }} + to_hours(
        {{ clock_hour }} + if({{ clock_hour }} * 3600 < epoch({{ setting('day_starts_at') }}), 24, 0)
    ))
{%- endmacro %}


{#- A set of clock hours is an integer with bit h set for hour h. -#}
{% macro has_hour(hours, clock_hour) -%}
    ({{ hours }} & (1 << {{ clock_hour }}) <> 0)
{%- endmacro %}


{#- The start of the last of a set of clock hours on a trading day. `day_starts_at` must be a
    column, since a lambda cannot hold a subquery. -#}
{% macro last_hour_of(hours, date, day_starts_at) -%}
    {{ date }} + to_hours(list_max([
        clock + if(clock * 3600 < epoch({{ day_starts_at }}), 24, 0)
        for clock in range(24) if {{ has_hour(hours, 'clock') }}
    ]))
{%- endmacro %}


{#- Whether something stamped at this time was known by the end of an explicit as_of. -#}
{% macro is_known_by_as_of(stamp) -%}
    coalesce({{ date_of_hour(stamp) }} <= {{ setting('as_of') }}, true)
{%- endmacro %}


{#- The first hour that starts at or after a time. -#}
{% macro hour_from(stamp) -%}
    date_trunc('hour', {{ stamp }} + interval 3599 second)
{%- endmacro %}


{#- A store's cell and its neighbours. Cell i lies i // 3 rows south and i % 3 columns east of the
    north-west one. -#}
{% macro cell_names() -%}
    nw n ne w own e sw s se
{%- endmacro %}


{#- The columns `<prefix>_<cell>` of all nine cells. -#}
{% macro each_cell(prefix) -%}
    {% for name in cell_names().split() %}{{ prefix }}_{{ name }}{{ ', ' if not loop.last }}{% endfor %}
{%- endmacro %}
