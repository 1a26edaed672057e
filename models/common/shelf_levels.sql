{{ config(materialized='fingerprinted') }}

{%- set run_key = 'store_id, item_id, date, records_before' %}

with

days as ({{ unbuilt('shelf_record_days', batch_size=8000000) }}),

sales as ({{ sales_around('days') }}),

counts as (
    select stock.* from {{ ref('stg_stock') }} as stock
    semi join days on stock.store_id = days.store_id and stock.date = days.date
    where stock.has_time
),

batches as (
    select made.* from {{ ref('stg_production') }} as made
    semi join days on made.store_id = days.store_id and made.date = days.date
),

-- `step` orders the moves of one moment: a batch, then sales, then the count. Sales stamped on the
-- hour may be that whole hour's total, so a count on the hour that found stock comes before them.
records as (
    select
        store_id, item_id, date, produced_at as moved_at, 1 as step, 'batch' as move,
        sum(quantity) as change
    from batches
    group by all
    having sum(quantity) <> 0

    union all by name

    select
        store_id, item_id, date, counted_at as moved_at,
        if(quantity > 0 and counted_at = date_trunc('hour', counted_at), 2, 4) as step,
        'count' as move, 0 as change, quantity as counted
    from counts
),

-- `edges` holds the time of each of the shelf's records. The number of edges before a sale says
-- between which two records it lies.
shelves as (
    select store_id, item_id, date, list(moved_at + to_microseconds((step > 3)::integer)) as edges
    from records
    group by all
),

shelf_sales as not materialized (
    select
        sales.store_id,
        sales.item_id,
        sales.date,
        len([edge for edge in shelves.edges if edge <= sales.sold_at]) as records_before,
        sales.sold_at,
        sales.quantity
    from sales
    inner join days on sales.store_id = days.store_id and sales.date = days.date and days.has_times
    inner join shelves
        on
            sales.store_id = shelves.store_id
            and sales.item_id = shelves.item_id
            and sales.date = shelves.date
    where sales.quantity <> 0
),

-- All the sales between two records are one move, which ends with the last of them.
totals as (
    select
        {{ run_key }},
        min(sold_at) as started_at,
        max(sold_at) as moved_at,
        -sum(quantity) as change,
        min(quantity) < 0 as has_voids
    from shelf_sales
    group by all
    having sum(quantity) <> 0
),

voided_moments as (
    select {{ run_key }}, shelf_sales.sold_at, totals.change, sum(shelf_sales.quantity) as quantity
    from shelf_sales
    inner join totals using ({{ run_key }})  -- noqa: ST07
    where totals.has_voids and totals.change < 0
    group by all
),

-- A voided sale ends no move. The last sale that stands is the last to raise the sum to its total.
rises as (
    select *, sum(quantity) over (partition by {{ run_key }} order by sold_at) as so_far
    from voided_moments
    qualify so_far >= -change and so_far - quantity < -change
),

ends as (select {{ run_key }}, max(sold_at) as sold_at from rises group by all),

runs as (
    select
        totals.* exclude (has_voids) replace (coalesce(ends.sold_at, totals.moved_at) as moved_at)
    from totals
    left join ends using ({{ run_key }})  -- noqa: ST07
),

moves as (
    select *, moved_at as started_at from records
    union all by name
    select * exclude (records_before), 3 as step, 'sale' as move from runs
),

balances as (
    select
        *,
        sum(change) over so_far as balance,
        bool_or(move = 'batch') over so_far as has_batch,
        lead(started_at) over so_far as next_at,
        lead(move) over so_far as next_move,
        lead(counted) over so_far as next_counted
    from moves
    window so_far as (partition by store_id, item_id, date order by moved_at, step)
)

select
    * exclude (step, change, balance),
    change::decimal(18, 6) as change,
    balance::decimal(18, 6) as balance,
    (balance + last_value(counted - balance ignore nulls) over so_far)::decimal(18, 6) as on_shelf,
    count(counted) over (partition by store_id, item_id, date) > 0 as is_counted
from balances
window so_far as (partition by store_id, item_id, date order by moved_at, step)
