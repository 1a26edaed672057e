{{ config(materialized='view') }}

select store_id, item_id, date, stock, model, inputs
from {{ ref('waste_scores') }}
where model is not null
