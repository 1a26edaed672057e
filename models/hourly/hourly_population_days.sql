with

stores as (select * from {{ ref('store_list') }}),

readings as (select * from {{ ref('stg_population') }}),

-- A reading is filed under the day of the next hour, whose forecast it is a feature of.
place_days as (
    select
        mesh_code,
        latitude,
        longitude,
        {{ date_of_hour("date_trunc('hour', observed_at) + interval 1 hour") }} as date,
        max(observed_at) as last_observed_at,
        hash(sum(hash(observed_at, population, age_group))) as fingerprint
    from readings
    where {{ is_known_by_as_of('observed_at') }}
    group by all
),

places as (
    select
        mesh_code,
        latitude,
        longitude,
        hash(mesh_code, latitude, longitude) as place_id
    from place_days
    group by all
),

place_cells as (
    select
        place_id,
        coalesce({{ mesh_row_of_code('mesh_code') }}, {{ mesh_row('latitude') }}) as mesh_row,
        coalesce({{ mesh_column_of_code('mesh_code') }}, {{ mesh_column('longitude') }})
            as mesh_column
    from places
),

store_cells as (
    select
        stores.store_id,
        cells.cell::tinyint as cell,
        {{ mesh_row('stores.latitude') }} + 1 - cells.cell // 3 as mesh_row,
        {{ mesh_column('stores.longitude') }} - 1 + cells.cell % 3 as mesh_column
    from stores
    cross join range(9) as cells (cell)
)

select
    store_cells.store_id,
    store_cells.cell,
    place_cells.place_id,
    place_days.date,
    place_days.last_observed_at,
    place_days.fingerprint
from place_days
inner join place_cells
    on hash(place_days.mesh_code, place_days.latitude, place_days.longitude) = place_cells.place_id
inner join store_cells
    on
        place_cells.mesh_row = store_cells.mesh_row
        and place_cells.mesh_column = store_cells.mesh_column
