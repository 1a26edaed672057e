{{ config(materialized='fingerprinted') }}

with

days as ({{ unbuilt('shelf_store_days') }}),

levels as (
    select levels.*, days.read_at, days.closes_at, days.has_sales
    from {{ ref('shelf_levels') }} as levels
    inner join days on levels.store_id = days.store_id and levels.date = days.date
    where levels.date >= (select min(days.date) from days)
),

unmade as (select item_id from {{ ref('item_list') }} where not is_made),

unusual as (
    select store_id, item_id, date, learned_quantity from {{ ref('item_day_grid') }}
    where unusual_reason is not null
),

-- A batch that is ready at the reading is on the shelf, and a sale at that moment is still to come.
made as (
    select
        store_id,
        item_id,
        date,
        sum(if(moved_at <= read_at, change, 0)) as by_reading,
        sum(if(moved_at > read_at, change, 0)) as restocked
    from levels
    where move = 'batch'
    group by all
),

-- A count in the last hour may have been taken after the shelves were cleared, so it is not used
-- for the reading. A count without a time is used only if the user has said when counts are taken.
counts as (
    select
        store_id, item_id, date, moved_at, counted, balance,
        abs(epoch(moved_at) - epoch(read_at)) as seconds_off
    from levels
    where
        move = 'count'
        and (seconds_off <= 30 * 60 or (has_sales and moved_at <= closes_at - interval 1 hour))
    union all by name
    select stock.store_id, stock.item_id, stock.date, stock.quantity as counted, 0 as seconds_off
    from {{ ref('stg_stock') }} as stock
    inner join days on stock.store_id = days.store_id and stock.date = days.date
    where not stock.has_time and days.is_hour_given
),

nearest_counts as (
    select * from counts
    qualify row_number() over (
        partition by store_id, item_id, date order by seconds_off, moved_at, counted
    ) = 1
),

sold as (
    select
        hours.store_id,
        hours.item_id,
        hours.date,
        sum(if(hours.hour < days.read_at, hours.quantity, 0)) as by_reading,
        sum(hours.quantity) as in_all
    from {{ ref('item_hours') }} as hours
    inner join days on hours.store_id = days.store_id and hours.date = days.date
    anti join unmade on hours.item_id = unmade.item_id
    where hours.date >= (select min(days.date) from days)
    group by all
),

-- A typing error or a bulk order says nothing of how busy the store was.
trade as (
    select
        sold.store_id,
        sold.date,
        sum(if(unusual.learned_quantity is null, sold.by_reading, 0)) as by_reading
    from sold
    left join unusual
        on
            sold.store_id = unusual.store_id
            and sold.item_id = unusual.item_id
            and sold.date = unusual.date
    group by all
),

shelves as (
    select store_id, item_id, date from nearest_counts
    union distinct
    select store_id, item_id, date from levels
    where move = 'batch' and has_sales
),

readings as (
    select
        shelves.*,
        days.is_complete,
        unusual.item_id is not null as is_unusual,
        if(nearest_counts.item_id is null, 'production', 'count') as source,
        coalesce(made.by_reading, 0) - if(days.has_times, coalesce(sold.by_reading, 0), 0) as moved,
        if(
            nearest_counts.item_id is null,
            moved,
            nearest_counts.counted + coalesce(moved - nearest_counts.balance, 0)
        ) as balance,
        coalesce(made.restocked, 0) as restocked,
        coalesce(sold.in_all, 0) as sold,
        if(days.has_sales, coalesce(sold.by_reading, 0), null) as sold_before,
        if(days.has_sales, trade.by_reading, null) as store_sold_before
    from shelves
    inner join days on shelves.store_id = days.store_id and shelves.date = days.date
    anti join unmade on shelves.item_id = unmade.item_id
    left join trade on shelves.store_id = trade.store_id and shelves.date = trade.date
    {%- for name in ['nearest_counts', 'made', 'sold', 'unusual'] %}
    left join {{ name }}
        on
            shelves.store_id = {{ name }}.store_id
            and shelves.item_id = {{ name }}.item_id
            and shelves.date = {{ name }}.date
    {%- endfor %}
)

select
    store_id,
    item_id,
    date,
    source,
    is_complete,
    is_unusual,
    greatest(balance, 0)::decimal(18, 6) as stock,
    balance < 0 as is_overdrawn,
    restocked::decimal(18, 6) as restocked,
    sold::decimal(18, 6) as sold,
    sold_before::decimal(18, 6) as sold_before,
    store_sold_before::decimal(18, 6) as store_sold_before
from readings
