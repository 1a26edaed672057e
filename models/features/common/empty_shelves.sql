{{ config(
    materialized='incremental',
    pre_hook="{{ shikomi.drop_changed_days(ref('empty_shelf_days')) }}"
) }}

with

days as ({{ unbuilt_days(ref('empty_shelf_days')) }}),

sales as ({{ sales_since('days') }}),

recorded as (select distinct store_id, item_id from {{ ref('stg_stockouts') }}),

counts as (
    select stock.*
    from {{ ref('stg_stock') }} as stock
    semi join days on stock.store_id = days.store_id and stock.date = days.date
    anti join recorded on stock.store_id = recorded.store_id and stock.item_id = recorded.item_id
    where stock.has_time
),

batches as (
    select made.*
    from {{ ref('stg_production') }} as made
    semi join days on made.store_id = days.store_id and made.date = days.date
    anti join recorded on made.store_id = recorded.store_id and made.item_id = recorded.item_id
),

discards as (
    select waste.store_id, waste.item_id, waste.date, sum(waste.quantity) as quantity
    from {{ ref('stg_waste') }} as waste
    semi join days on waste.store_id = days.store_id and waste.date = days.date
    group by all
),

counted_days as (
    select store_id, item_id, date, min(quantity) as least_quantity from counts
    group by all
),

made_days as (
    select store_id, item_id, date, arg_min(quantity, (produced_at, quantity)) as first_quantity
    from batches
    group by all
),

-- Lines of sales are read only for the days on which the shelf can have been empty.
item_days as (
    select store_id, item_id, date, 'stock' as source from counted_days
    where least_quantity = 0
    union all
    select made_days.store_id, made_days.item_id, made_days.date, 'production' as source
    from made_days
    inner join {{ ref('item_days') }} as sold
        on
            made_days.store_id = sold.store_id
            and made_days.item_id = sold.item_id
            and made_days.date = sold.date
    anti join counted_days
        on
            made_days.store_id = counted_days.store_id
            and made_days.item_id = counted_days.item_id
            and made_days.date = counted_days.date
    where sold.gross_quantity >= made_days.first_quantity
),

-- Within one minute a batch comes first, then sales, then the count.
moves as (
    select store_id, item_id, date, produced_at as moved_at, 1 as step, quantity from batches
    union all
    select store_id, item_id, date, sold_at as moved_at, 2 as step, -quantity as quantity
    from sales
    union all
    select store_id, item_id, date, counted_at as moved_at, 3 as step, quantity from counts
),

events as (
    select
        moves.store_id,
        moves.item_id,
        moves.date,
        moves.moved_at,
        moves.step,
        item_days.source,
        sum(moves.quantity) as quantity
    from moves
    inner join item_days
        on
            moves.store_id = item_days.store_id
            and moves.item_id = item_days.item_id
            and moves.date = item_days.date
    group by all
    having moves.step = 3 or sum(moves.quantity) <> 0
),

balances as (
    select
        *,
        sum(if(step = 3, 0, quantity)) over so_far as balance,
        bool_or(step = 1) over so_far as has_batch,
        lead(moved_at) over so_far as next_at,
        lead(step) over so_far as next_step,
        lead(quantity) over so_far as next_quantity
    from events
    window so_far as (partition by store_id, item_id, date order by moved_at, step)
),

-- What the last count leaves, after what was made and sold since.
shelves as (
    select
        *,
        balance + last_value(if(step = 3, quantity - balance, null) ignore nulls) over (
            partition by store_id, item_id, date order by moved_at, step
        ) as on_shelf
    from balances
)

select
    shelves.store_id,
    shelves.item_id,
    shelves.date,
    shelves.moved_at as started_at,
    least(shelves.next_at, days.ends_at) as ended_at,
    shelves.source,
    days.fingerprint
from shelves
inner join days on shelves.store_id = days.store_id and shelves.date = days.date
left join discards
    on
        shelves.store_id = discards.store_id
        and shelves.item_id = discards.item_id
        and shelves.date = discards.date
where
    case
        -- If sales go on, there was stock that the production records do not show.
        when shelves.source = 'production'
            then shelves.has_batch and shelves.balance <= 0 and shelves.next_step is distinct from 2
        when shelves.step = 3 then shelves.quantity = 0
        -- The last sale before a count of zero took the last unit, unless some were thrown away.
        else
            shelves.step = 2 and shelves.next_step = 3 and shelves.next_quantity = 0
            and coalesce(shelves.on_shelf, discards.quantity, 0) <= 0
    end

union all by name

-- Every day has a row without an item too, so that one without a sell-out is not read again.
select store_id, date, fingerprint from days
