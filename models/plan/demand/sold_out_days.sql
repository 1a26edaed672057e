-- Hours are weighed by the item's own profile, learnt on days when it did not sell out.
{{ config(materialized='fingerprinted') }}

{%- set store_profile_days = 3 %}

with

periods as (select * from {{ ref('sold_out_periods') }}),

block_sales as (select * from {{ ref('block_sales') }}),

days as ({{ unbuilt('sold_out_store_days') }}),

slots as (
    select
        periods.*,
        greatest(days.block_number, 1) as block_number,
        unnest(range(date_trunc('hour', periods.started_at), periods.ended_at, interval 1 hour))
            as hour
    from periods
    inner join days on periods.store_id = days.store_id and periods.date = days.date
),

out_hours as (
    select
        store_id,
        item_id,
        date,
        block_number,
        hour(hour) as hour_of_day,
        sum(epoch(least(ended_at, hour + interval 1 hour)) - epoch(greatest(started_at, hour)))
        / 3600 as out_share
    from slots
    group by all
),

blocks as (select distinct store_id, item_id, block_number from out_hours),

-- Sold-out days count for a little, so that a store where everything sells out has a profile too.
store_hours as (
    select
        store_blocks.store_id,
        store_blocks.block_number,
        block_sales.hour_of_day,
        sum(100 * block_sales.clean_sales + block_sales.all_sales) as sales
    from (select distinct store_id, block_number from blocks) as store_blocks
    inner join block_sales
        on
            store_blocks.store_id = block_sales.store_id
            and store_blocks.block_number > block_sales.block_number
    group by all
),

store_profiles as (
    select *, sales / nullif(sum(sales) over (partition by store_id, block_number), 0) as share
    from store_hours
),

item_hours as (
    select
        blocks.store_id,
        blocks.item_id,
        blocks.block_number,
        block_sales.hour_of_day,
        sum(block_sales.clean_sales) as clean_sales,
        sum(block_sales.all_sales) as all_sales
    from blocks
    inner join block_sales
        on
            blocks.store_id = block_sales.store_id
            and blocks.item_id = block_sales.item_id
            and blocks.block_number > block_sales.block_number
    group by all
),

hour_sales as (
    select
        blocks.*,
        store_profiles.hour_of_day,
        store_profiles.share as store_share,
        coalesce(item_hours.clean_sales, 0) as clean_sales,
        coalesce(sum(item_hours.clean_sales) over item_block, 0) as clean_total,
        -- The store's profile counts as much as a few days of the item's own sales.
        coalesce(
            nullif(sum(item_hours.all_sales) over item_block, 0)
            * {{ store_profile_days }} / ({{ profile_block_days() }} * blocks.block_number),
            1
        ) as store_weight
    from blocks
    inner join store_profiles
        on
            blocks.store_id = store_profiles.store_id
            and blocks.block_number = store_profiles.block_number
    left join item_hours
        on
            blocks.store_id = item_hours.store_id
            and blocks.item_id = item_hours.item_id
            and blocks.block_number = item_hours.block_number
            and store_profiles.hour_of_day = item_hours.hour_of_day
    window item_block as (partition by blocks.store_id, blocks.item_id, blocks.block_number)
),

profiles as (
    select *, (clean_sales + store_weight * store_share) / (clean_total + store_weight) as share
    from hour_sales
)

select
    out_hours.store_id,
    out_hours.item_id,
    out_hours.date,
    least(sum((least(out_hours.out_share, 1) * profiles.share)::decimal(9, 6)), 1)::double
        as sold_out_share
from out_hours
inner join profiles
    on
        out_hours.store_id = profiles.store_id
        and out_hours.item_id = profiles.item_id
        and out_hours.block_number = profiles.block_number
        and out_hours.hour_of_day = profiles.hour_of_day
group by all
