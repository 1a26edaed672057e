select * exclude (is_stray) from {{ ref('loaded_store_days') }}
where not is_stray
