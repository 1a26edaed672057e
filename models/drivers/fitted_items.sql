with

items as (select store_id, unnest(items, max_depth := 2) from {{ ref('driver_models') }})

select * exclude (contrasts) replace (first_date::date as first_date, last_date::date as last_date)
from items
