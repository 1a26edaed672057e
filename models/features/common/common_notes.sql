with

stores as (select * from {{ ref('store_list') }}),

weather as (select * from {{ ref('store_weather') }}),

dates as (select * from {{ ref('run_dates') }})

select
    'skipped' as kind,
    store_id,
    null as item_id,
    'No public holidays are used. Give the store a country, or set country.' as note
from stores
where country is null

union all

select
    'filled' as kind,
    weather.store_id,
    null as item_id,
    format(
        'Weather is missing on {} past and {} coming days. Seasonal normals stand in.',
        count(*) filter (where weather.date <= dates.as_of),
        count(*) filter (where weather.date > dates.as_of)
    ) as note
from weather
cross join dates
where weather.is_filled and weather.date <= dates.horizon_end
group by weather.store_id
