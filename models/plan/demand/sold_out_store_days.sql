-- Hour profiles advance in blocks of days and see earlier blocks only (the first sees itself), so a
-- new day never rewrites an older block.
with

days as (select * from {{ ref('store_days') }}),

stores as (select * from {{ ref('store_list') }}),

dates as (select * from {{ ref('run_dates') }}),

periods as (
    select store_id, date, sum(hash(item_id, started_at, ended_at)) as entries
    from {{ ref('sold_out_periods') }}
    group by store_id, date
),

unusual as (
    select store_id, date, sum(hash(item_id)) as entries
    from {{ ref('item_day_grid') }}
    where unusual_reason is not null
    group by store_id, date
),

numbered as (
    select
        days.store_id,
        days.date,
        (days.date - stores.first_date) // {{ profile_block_days() }} as block_number,
        hash(days.date, stores.first_date, days.fingerprint, periods.entries, unusual.entries)
            as fingerprint
    from days
    inner join stores on days.store_id = stores.store_id
    cross join dates
    left join periods on days.store_id = periods.store_id and days.date = periods.date
    left join unusual on days.store_id = unusual.store_id and days.date = unusual.date
    where
        {{ setting('correct_sold_out') }}
        and stores.has_times
        and days.date <= dates.as_of
        and days.store_id in (select periods.store_id from periods)
)

select
    store_id,
    date,
    block_number,
    min(date) over (partition by store_id, block_number) as block_start,
    hash(sum(fingerprint) over (partition by store_id order by block_number)) as fingerprint
from numbered
