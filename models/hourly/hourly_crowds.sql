{{ config(materialized='fingerprinted') }}

{%- set cells = cell_names().split() %}

with

slots as (select * from {{ ref('hourly_population_slots') }}),

unbuilt as ({{ unbuilt('hourly_days') }}),

days as (
    select * from unbuilt
    semi join slots on unbuilt.store_id = slots.store_id and unbuilt.date = slots.date
),

starts as (select store_id, min(date) as date from days group by store_id),

usuals as (
    select
        {%- for name in cells %}
        (avg(slots.newest_{{ name }}) over earlier_weeks)::float as usual_{{ name }},
        {%- endfor %}
        slots.*
    from slots
    inner join starts on slots.store_id = starts.store_id and slots.date >= starts.date - 85
    window earlier_weeks as (
        partition by slots.store_id, isodow(slots.date), hour(slots.hour)
        order by slots.date range between interval 84 day preceding and interval 1 day preceding
    )
),

-- Differences are shares of the usual population of a cell around this store at this hour.
excesses as (
    select
        nullif(list_avg([{{ each_cell('usual') }}]), 0)::float as unit,
        {%- for name in cells %}
        (newest_{{ name }} - usual_{{ name }}) / unit as excess_{{ name }},
        {%- endfor %}
        *
    from usuals
)

select
    now.store_id,
    now.date,
    now.hour,
    {%- for name in cells %}
    now.excess_{{ name }} as crowd_excess_{{ name }},
    now.excess_{{ name }} - earlier.excess_{{ name }} as crowd_surge_{{ name }},
    (now.first_{{ name }} - earlier.first_{{ name }}) / now.unit as crowd_change_{{ name }},
    {%- if name != 'own' %}
    now.excess_{{ name }} - now.excess_own as crowd_contrast_{{ name }},
    {%- endif %}
    {%- endfor %}
    greatest({{ each_cell('now.excess') }}) as crowd_peak,
    list_avg([{{ each_cell('now.excess') }}])::float as crowd_mean
from excesses as now
semi join days on now.store_id = days.store_id and now.date = days.date
left join excesses as earlier
    on now.store_id = earlier.store_id and now.hour - interval 1 hour = earlier.hour
