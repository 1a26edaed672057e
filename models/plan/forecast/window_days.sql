{{ config(materialized='view') }}

select
    series.store_id,
    series.date,
    hash(sum(sum(hash(
        series.item_id, items.category, series.date, series.ordinary_demand::float,
        series.is_promotion, series.is_holiday, series.days_to_holiday
    ))) over (partition by series.store_id order by series.date)) as fingerprint
from {{ ref('series_days') }} as series
inner join {{ ref('item_list') }} as items on series.item_id = items.item_id
where not series.is_future
group by series.store_id, series.date
