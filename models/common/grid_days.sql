{{ config(materialized='view') }}

with

reviews as not materialized (select * from {{ ref('item_reviews') }}),

spells as (select store_id, item_id, unnest(spells, recursive := true) from reviews),

corrections as (select store_id, item_id, unnest(corrections, recursive := true) from reviews),

verdicts as (
    select store_id, first_date as date, hash(item_id, first_date, 'on sale') as entry from spells
    union all
    select store_id, paused_on as date, hash(item_id, paused_on, 'paused') as entry from spells
    union all
    select store_id, date, hash(item_id, date, learned_quantity, unusual_reason) as entry
    from corrections
),

day_verdicts as (select store_id, date, sum(entry) as entries from verdicts group by all)

select
    store_days.store_id,
    store_days.date,
    store_days.day_number,
    hash(
        store_days.history_fingerprint,
        sum(day_verdicts.entries) over (
            partition by store_days.store_id order by store_days.date
        )
    ) as fingerprint
from {{ ref('store_days') }} as store_days
cross join {{ ref('run_dates') }} as dates
left join day_verdicts
    on store_days.store_id = day_verdicts.store_id and store_days.date = day_verdicts.date
where store_days.is_trading and store_days.date <= dates.as_of
