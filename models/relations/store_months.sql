{{ config(materialized='view') }}

select
    store_id,
    date_trunc('month', date)::date as date,
    sum(line_count) as line_count,
    hash(sum(hash(date, fingerprint))) as fingerprint
from {{ ref('store_days') }}
group by all
