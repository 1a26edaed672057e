with

given as (
    select *
    from {{ input_rows(
        'stores', ['store_id'], ['abs(latitude::double) <= 90', 'abs(longitude::double) <= 180']
    ) }}
)

select
    store_id::varchar as store_id,
    ({{ newest('name') }})::varchar as name,
    ({{ newest('latitude') }})::double as latitude,
    ({{ newest('longitude') }})::double as longitude,
    ({{ newest('country') }})::varchar as country,
    ({{ newest('subdivision') }})::varchar as subdivision,
    -- On the clock, 24:00 is 00:00 and 26:00 is 02:00.
    time '00:00' + ({{ newest('opens_at') }})::varchar::interval as opens_at,
    time '00:00' + ({{ newest('closes_at') }})::varchar::interval as closes_at
from given
group by store_id
