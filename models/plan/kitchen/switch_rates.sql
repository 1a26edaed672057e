select store_id, unnest(links, recursive := true) from {{ ref('switch_models') }}
