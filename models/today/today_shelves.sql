with

days as (
    select days.*, {{ hours_after('days.starts_at', 'days.seen_until') }} as sales_end
    from {{ ref('today_days') }} as days
    inner join {{ ref('run_dates') }} as dates on days.date = dates.as_of + 1
    -- With as_of set, nothing after it is known.
    where {{ setting('as_of') }} is null
),

counts as not materialized (select * from {{ ref('stg_stock') }}),

last_counts as (select store_id, max(date) as date from counts group by store_id),

-- A count after the last sale shows that the day has gone on, unless later days were counted too.
-- A batch well after the last sale may have been recorded ahead, and is not yet on the shelf.
moves as (
    select levels.*, days.sales_end, days.starts_at, days.open_hours[1] as opening_hour
    from {{ ref('shelf_levels') }} as levels
    inner join days on levels.store_id = days.store_id and levels.date = days.date
    left join last_counts on levels.store_id = last_counts.store_id
    where
        levels.moved_at <= days.sales_end
        or (
            levels.moved_at < {{ hours_after('days.starts_at', 'days.closes_at') }}
            and (levels.move = 'batch' or last_counts.date = days.date)
        )
),

times as (
    select
        *,
        greatest(
            sales_end,
            max(moved_at) filter (
                where move = 'count' or moved_at < sales_end + interval 1 hour
            ) over (partition by store_id, item_id)
        ) as advised_at
    from moves
),

shelves as (
    select
        store_id,
        item_id,
        date,
        starts_at,
        advised_at,
        {{ hours_after('starts_at', 'opening_hour') }} as opens_at,
        max(moved_at) filter (where move = 'count') as counted_at,
        max(moved_at) filter (where move = 'batch') as last_batch_at,
        coalesce(arg_max(counted - balance, moved_at) filter (where move = 'count'), 0)
        + sum(change) as stock
    from times
    where moved_at <= advised_at
    group by all
    having coalesce(counted_at, last_batch_at) is not null
)

select
    shelves.store_id,
    shelves.item_id,
    shelves.date,
    {{ hours_since('shelves.starts_at', 'shelves.advised_at') }} as advised_at,
    {{ hours_since('shelves.starts_at', 'shelves.last_batch_at') }} as last_batch_at,
    shelves.counted_at,
    shelves.stock::double as stock,
    -- Sales since the count are taken to have spared the units that expire today.
    list_sum([lot['quantity'] for lot in counts.lots if lot['expires_on'] <= shelves.date])::double
        as expiring,
    -- Without records of production, the shelf may have been filled since the count.
    epoch(
        max(shelves.advised_at) over (partition by shelves.store_id) - if(
            shelves.last_batch_at is null,
            greatest(shelves.counted_at, shelves.opens_at),
            shelves.advised_at
        )
    ) / 3600 > {{ setting('stock_stale_hours') }} as is_stale
from shelves
left join counts
    on
        shelves.store_id = counts.store_id
        and shelves.item_id = counts.item_id
        and shelves.date = counts.date
        and shelves.counted_at = counts.counted_at
