{{ config(materialized='view') }}

select
    store_id,
    date_trunc('month', date)::date as date,
    sum(line_count) as line_count,
    hash(sum(hash(store_days.date, fingerprint))) as fingerprint
from {{ ref('store_days') }} as store_days
group by all
