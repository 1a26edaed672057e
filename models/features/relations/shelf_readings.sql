{{ config(
    materialized='incremental',
    pre_hook="{{ shikomi.drop_changed_days(ref('shelf_store_days')) }}"
) }}

with

days as ({{ unbuilt_days(ref('shelf_store_days')) }}),

counts as (select * from {{ ref('stg_stock') }}),

production as (select * from {{ ref('stg_production') }}),

sales as ({{ sales_since('days') }}),

-- A count without a time is placed only where the user has said when counts are taken.
timed_counts as (
    select
        counts.store_id,
        counts.item_id,
        counts.date,
        counts.quantity,
        if(counts.has_time, counts.counted_at, days.read_at) as counted_at,
        if(counts.has_time, abs(epoch(counts.counted_at) - epoch(days.read_at)), 0) as seconds_off,
        days.closes_at,
        days.has_sales
    from counts
    inner join days on counts.store_id = days.store_id and counts.date = days.date
    where counts.has_time or days.is_hour_given
),

-- A count in the last hour may follow the clearing of the shelves, and says nothing of before.
nearest_counts as (
    select * from timed_counts
    where seconds_off <= 30 * 60 or (has_sales and counted_at <= closes_at - interval 1 hour)
    qualify row_number() over (
        partition by store_id, item_id, date order by seconds_off, counted_at, quantity
    ) = 1
),

made as (
    select
        production.store_id,
        production.item_id,
        production.date,
        sum(if(production.produced_at <= days.read_at, production.quantity, 0)) as by_reading,
        sum(if(production.produced_at <= nearest_counts.counted_at, production.quantity, 0))
            as by_count,
        sum(production.quantity) as in_all
    from production
    inner join days on production.store_id = days.store_id and production.date = days.date
    left join nearest_counts
        on
            production.store_id = nearest_counts.store_id
            and production.item_id = nearest_counts.item_id
            and production.date = nearest_counts.date
    group by all
),

sold as (
    select
        sales.store_id,
        sales.item_id,
        sales.date,
        sum(if(sales.sold_at < days.read_at, sales.quantity, 0)) as by_reading,
        sum(if(sales.sold_at < nearest_counts.counted_at, sales.quantity, 0)) as by_count,
        sum(sales.quantity) as in_all
    from sales
    inner join days on sales.store_id = days.store_id and sales.date = days.date
    left join nearest_counts
        on
            sales.store_id = nearest_counts.store_id
            and sales.item_id = nearest_counts.item_id
            and sales.date = nearest_counts.date
    group by all
),

trade as (select store_id, date, sum(by_reading) as by_reading from sold group by all),

shelves as (
    select store_id, item_id, date from nearest_counts
    union distinct
    select store_id, item_id, date from made
),

readings as (
    select
        shelves.*,
        days.is_complete,
        days.fingerprint,
        if(nearest_counts.item_id is null, 'production', 'count') as source,
        coalesce(nearest_counts.quantity, 0)
        + coalesce(made.by_reading - made.by_count, 0)
        - if(days.has_sales, coalesce(sold.by_reading - sold.by_count, 0), 0) as balance,
        coalesce(made.in_all - made.by_reading, 0) as restocked,
        coalesce(sold.in_all, 0) as sold,
        if(days.has_sales, coalesce(sold.by_reading, 0), null) as sold_before,
        if(days.has_sales, trade.by_reading, null) as store_sold_before
    from shelves
    inner join days on shelves.store_id = days.store_id and shelves.date = days.date
    left join trade on shelves.store_id = trade.store_id and shelves.date = trade.date
    left join nearest_counts
        on
            shelves.store_id = nearest_counts.store_id
            and shelves.item_id = nearest_counts.item_id
            and shelves.date = nearest_counts.date
    left join made
        on
            shelves.store_id = made.store_id
            and shelves.item_id = made.item_id
            and shelves.date = made.date
    left join sold
        on
            shelves.store_id = sold.store_id
            and shelves.item_id = sold.item_id
            and shelves.date = sold.date
    where days.has_sales or nearest_counts.item_id is not null
)

select
    store_id,
    item_id,
    date,
    source,
    is_complete,
    greatest(balance, 0)::decimal(18, 6) as stock,
    balance < 0 as is_overdrawn,
    restocked::decimal(18, 6) as restocked,
    sold::decimal(18, 6) as sold,
    sold_before::decimal(18, 6) as sold_before,
    store_sold_before::decimal(18, 6) as store_sold_before,
    fingerprint
from readings
