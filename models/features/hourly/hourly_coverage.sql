with

grid as (select * from {{ ref('hourly_grid') }}),

weather as (select * from {{ ref('hourly_weather') }}),

slots as (select * from {{ ref('hourly_population_slots') }}),

hours as (
    select
        grid.*,
        coalesce(
            weather.temperature, weather.precipitation, weather.humidity, weather.cloud_cover,
            weather.wind_speed, weather.is_wet::integer
        ) is not null as has_weather,
        list_count([{{ each_cell('slots.newest') }}]) as cell_count
    from grid
    inner join weather on grid.store_id = weather.store_id and grid.hour = weather.hour
    left join slots on grid.store_id = slots.store_id and grid.hour = slots.hour
),

stores as (select store_id, max(cell_count) as cell_count from hours group by store_id)

select
    hours.store_id,
    stores.cell_count,
    count(*) as open_hours,
    count(distinct hours.date) filter (where not hours.is_next) as trading_days,
    count(*) filter (where hours.has_weather) as weather_hours,
    count(*) filter (where hours.cell_count < stores.cell_count) as population_gap_hours,
    count(*) filter (where hours.loaded_share = 1 and hours.sales is null) as unmeasured_hours,
    count(*) filter (where hour(hours.hour) < 4 and hours.sales > 0) as night_hours,
    bool_or(hours.is_next and hours.cell_count = 0) as is_next_hour_blind
from hours
inner join stores on hours.store_id = stores.store_id
group by hours.store_id, stores.cell_count
