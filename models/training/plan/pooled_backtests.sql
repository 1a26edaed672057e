{{ config(materialized='view') }}

-- A few weights and shapes need no more rows than these, however large the chain.
select *
from {{ ref('candidate_backtests') }}
order by hash(concat_ws('|', store_id, item_id, date)), store_id, item_id, date
limit 100000
