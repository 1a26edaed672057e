{{ config(materialized='view') }}

with

sold_out as (select * from {{ ref('sold_out_days') }}),

markdowns as ({{ unadvertised_markdowns() }}),

changes as (
    select store_id, date, hash(item_id, date, sold_out_share) as entry from sold_out
    union all
    select store_id, date, hash(item_id, date, bargain_quantity, 'markdown') as entry from markdowns
),

day_changes as (select store_id, date, sum(entry) as entries from changes group by all),

grid_days as (select distinct store_id, date, fingerprint from {{ ref('item_day_grid') }})

select
    grid_days.store_id,
    grid_days.date,
    hash(
        grid_days.fingerprint,
        sum(day_changes.entries) over (partition by grid_days.store_id order by grid_days.date)
    ) as fingerprint
from grid_days
inner join {{ ref('store_freshness') }} as freshness on grid_days.store_id = freshness.store_id
left join day_changes
    on grid_days.store_id = day_changes.store_id and grid_days.date = day_changes.date
where grid_days.date <= freshness.last_complete_date
