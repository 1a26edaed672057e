{%- set occasions = ['promotion', 'holiday', 'eve'] -%}

select
    series_key,
    {%- for name in occasions %}
    (
        sum(if(is_{{ name }}, demand, 0)) over so_far
        / nullif(sum(if(is_{{ name }}, weekday_mean_13, 0)) over so_far, 0)
    )::float as {{ name }}_lift,
    {%- endfor %}
    date
from {{ ref('series_windows') }}
where
    (is_promotion or is_holiday or is_eve)
    and demand + weekday_mean_13 is not null
window so_far as (partition by series_key order by date rows unbounded preceding)
