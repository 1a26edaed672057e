{%- set farthest_km = 50 -%}

with

stores as (select * from {{ ref('store_list') }}),

weather as (select * from {{ ref('stg_weather_hourly') }}),

place_days as (
    select
        store_id,
        latitude,
        longitude,
        hash(store_id, latitude, longitude) as place_id,
        {{ date_of_hour(hour_from('valid_at')) }} as date,
        hash(sum(hash(
            valid_at, issued_at, temperature, precipitation, humidity, cloud_cover, wind_speed,
            is_wet
        ))) as fingerprint
    from weather
    where {{ is_known_by_as_of('issued_at') }}
    group by all
),

places as (select distinct store_id, latitude, longitude, place_id from place_days),

distances as (
    select
        stores.store_id,
        places.place_id,
        places.latitude,
        places.longitude,
        111.2 * sqrt(
            pow(places.latitude - stores.latitude, 2)
            + pow((places.longitude - stores.longitude) * cos(radians(stores.latitude)), 2)
        ) as km
    from stores
    cross join places
    where places.store_id is null
),

-- A store's own rows come first, then its nearest grid point, then rows that name no place.
sources as (
    select store_id, place_id, 2 as priority from places
    where store_id is not null

    union all

    select store_id, first(place_id order by km, latitude, longitude) as place_id, 1 as priority
    from distances
    where km <= {{ farthest_km }}
    group by store_id

    union all

    select store_id, place_id, 0 as priority from distances
    where latitude is null and longitude is null
)

select
    sources.store_id,
    sources.place_id,
    sources.priority,
    place_days.date,
    place_days.fingerprint
from sources
inner join place_days on sources.place_id = place_days.place_id
