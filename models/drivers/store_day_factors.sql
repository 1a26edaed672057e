{%- set measures = [
    'temperature_anomaly', 'temperature_diff_1d', 'temperature_diff_3d', 'temperature_diff_7d',
    'solar_diff_1d', 'solar_diff_3d', 'solar_diff_7d', 'humidity', 'precipitation'
] -%}

with

recent as (select * from {{ ref('store_day_conditions') }} where is_recent),

-- Measured from the weeks around it, a day's temperature says nothing of the season.
days as (
    select
        *,
        round(coalesce(
            temperature_mean - avg(temperature_mean::decimal(12, 4)) over weeks_around,
            temperature_max - avg(temperature_max::decimal(12, 4)) over weeks_around
        ), 4) as temperature_anomaly
    from recent
    window weeks_around as (
        partition by store_id
        order by date range between interval 15 days preceding and interval 15 days following
    )
),

factors as (
    select
        store_id,
        date,
        unnest([
            {%- for name in measures %}
            '{{ name }}',
            {%- endfor %}
            'weekday_' || lower(strftime(date, '%a')),
            'month_' || strftime(date, '%m'),
            'holiday',
            'event'
        ]) as factor,
        unnest([
            {%- for name in measures %}
            {{ name }},
            {%- endfor %}
            1,
            1,
            if(is_holiday, 1, null),
            if(is_event, 1, null)
        ])::double as value
    from days
),

with_scales as (
    select *, max(abs(value)) over (partition by store_id, factor) as scale
    from factors
    where value is not null
)

select *, coalesce(value / nullif(scale, 0), 0) as scaled_value from with_scales
