{%- set measures = [
    'temperature_mean', 'temperature_max', 'precipitation', 'humidity', 'solar_radiation',
    'wind_speed', 'snowfall'
] -%}

with

stores as (select * from {{ ref('store_list') }}),

dates as (select * from {{ ref('run_dates') }}),

weather as (select * from {{ ref('stg_weather_daily') }}),

-- The days start three years before the first sale, so that older weather counts towards the
-- normals.
spine as (
    select
        stores.store_id,
        stores.first_date,
        unnest(
            generate_series(stores.first_date - 1096, dates.horizon_end + 7, interval 1 day)
        )::date as date
    from stores
    cross join dates
),

given as (
    select
        spine.*,
        {%- for name in measures %}
        coalesce(own.{{ name }}, chain.{{ name }}) as {{ name }},
        {%- endfor %}
        coalesce(own.wind_direction, chain.wind_direction) as wind_direction,
        coalesce(own.condition, chain.condition) as condition
    from spine
    left join weather as own on spine.store_id = own.store_id and spine.date = own.date
    left join weather as chain on chain.store_id is null and spine.date = chain.date
),

smoothed as (
    select
        *,
        {%- for name in measures %}
        avg({{ name }}::decimal(12, 4)) over fortnight_around as {{ name }}_around,
        avg({{ name }}::decimal(12, 4)) over week_before as {{ name }}_before,
        {%- endfor %}
        -- 29 February shares the normals of the day before.
        least(day(date), if(month(date) = 2, 28, 31)) as day_of_month
    from given
    window
        fortnight_around as (
            partition by store_id order by date rows between 7 preceding and 7 following
        ),
        week_before as (
            partition by store_id order by date rows between 7 preceding and 1 preceding
        )
),

-- A gap is filled from earlier days only, so later weather never rewrites it.
expected as (
    select
        *,
        {%- for name in measures %}
        round(coalesce(
            avg({{ name }}_around) over earlier_years,
            last_value({{ name }}_before ignore nulls) over earlier_days
        ), 3) as {{ name }}_normal{% if not loop.last %},{% endif %}
        {%- endfor %}
    from smoothed
    window
        earlier_years as (
            partition by store_id, month(date), day_of_month
            order by year(date) range between unbounded preceding and 1 preceding
        ),
        earlier_days as (partition by store_id order by date rows unbounded preceding)
)

select
    store_id,
    date,
    {%- for name in measures %}
    coalesce({{ name }}, {{ name }}_normal) as {{ name }},
    {%- endfor %}
    wind_direction,
    condition,
    false
    {%- for name in measures %}
    or ({{ name }} is null and {{ name }}_normal is not null)
    {%- endfor %} as is_filled
from expected
where date >= first_date - 7
