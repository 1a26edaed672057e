{{ config(materialized='view') }}

select days.store_id, days.date, days.fingerprint
from {{ ref('hourly_days') }} as days
cross join {{ ref('hourly_split') }} as split
where days.date < split.train_before
