with

days as (
    select *, date + {{ day_start() }} as starts_at
    from {{ ref('store_days') }}
    where is_trading
),

dates as (select * from {{ ref('run_dates') }}),

levels as (select * from {{ ref('shelf_levels') }}),

open_days as (select * from {{ ref('store_open_days') }}),

recorded as (select distinct store_id, item_id from {{ ref('stg_stockouts') }}),

discards as (
    select store_id, item_id, date, sum(quantity) as quantity from {{ ref('stg_waste') }}
    group by all
),

emptied as (
    select * from levels
    where case
        -- If sales go on, there was stock that the production records do not show.
        when not is_counted then has_batch and balance <= 0 and next_move is distinct from 'sale'
        when move = 'count' then counted = 0
        -- Only an exact zero will do: below it, there was stock that the records do not show.
        when next_move is null then on_shelf = 0
        -- The last sale before a count of zero took the last unit.
        else move = 'sale' and next_counted = 0 and coalesce(on_shelf, 0) <= 0
    end
),

empty_shelves as (
    select
        emptied.store_id,
        emptied.item_id,
        emptied.date,
        emptied.moved_at as started_at,
        least(emptied.next_at, greatest(open_days.closes_at, days.last_sold_at)) as ended_at,
        if(emptied.is_counted, 'stock', 'production') as source
    from emptied
    inner join days on emptied.store_id = days.store_id and emptied.date = days.date
    inner join open_days on emptied.store_id = open_days.store_id and emptied.date = open_days.date
    left join discards
        on
            emptied.store_id = discards.store_id
            and emptied.item_id = discards.item_id
            and emptied.date = discards.date
    anti join recorded
        on emptied.store_id = recorded.store_id and emptied.item_id = recorded.item_id
    where
        days.has_times
        -- With no earlier count, waste shows that a count of zero came after the shelf was cleared.
        and (not emptied.is_counted or coalesce(emptied.on_shelf, discards.quantity, 0) <= 0)
),

-- Stock-outs are cut to the span of the sales, since an open end may be written as the year 2099.
stockout_days as (
    select
        stockouts.store_id,
        stockouts.item_id,
        stockouts.started_at,
        stockouts.ended_at,
        unnest(generate_series(
            greatest(stockouts.date, dates.first_date),
            least({{ trading_date('stockouts.ended_at') }}, dates.last_date),
            interval 1 day
        ))::date as date
    from {{ ref('stg_stockouts') }} as stockouts
    cross join dates
),

pieces as (
    select
        stockout_days.store_id,
        stockout_days.item_id,
        days.date,
        greatest(stockout_days.started_at, days.starts_at) as started_at,
        least(stockout_days.ended_at, days.starts_at + interval 1 day) as ended_at,
        'stockouts' as source
    from stockout_days
    inner join days on stockout_days.store_id = days.store_id and stockout_days.date = days.date
    union all
    select store_id, item_id, date, started_at, ended_at, source from empty_shelves
),

marked as (
    select *, coalesce(started_at > max(ended_at) over earlier, true) as is_first
    from pieces
    where ended_at > started_at
    window earlier as (
        partition by store_id, item_id, date
        order by started_at, ended_at rows between unbounded preceding and 1 preceding
    )
),

numbered as (
    select
        *,
        count(*) filter (where is_first) over (
            partition by store_id, item_id, date order by started_at
        ) as period
    from marked
)

select store_id, item_id, date, min(started_at) as started_at, max(ended_at) as ended_at, source
from numbered
group by store_id, item_id, date, period, source
