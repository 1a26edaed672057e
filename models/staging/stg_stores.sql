select
    store_id::varchar as store_id,
    name::varchar as name,
    latitude::double as latitude,
    longitude::double as longitude,
    country::varchar as country,
    subdivision::varchar as subdivision,
    opens_at::time as opens_at,
    closes_at::time as closes_at
from {{ input_rows('stores') }}
qualify row_number() over (partition by store_id order by file_id desc, line desc) = 1
