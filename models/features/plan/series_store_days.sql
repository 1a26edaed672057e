with

days as (
    select
        store_id,
        date,
        sum(hash(item_id, date, demand, is_promotion, is_holiday, days_to_holiday)) as entries
    from {{ ref('series_days') }}
    where not is_future
    group by store_id, date
)

select store_id, date, hash(sum(entries) over (partition by store_id order by date)) as fingerprint
from days
