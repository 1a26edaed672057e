{{ config(materialized='fingerprinted') }}

with

all_days as (select * from {{ ref('sold_out_store_days') }}),

unbuilt as ({{ unbuilt('sold_out_store_days') }}),

days as (
    select all_days.* from all_days
    semi join unbuilt
        on all_days.store_id = unbuilt.store_id and all_days.block_start = unbuilt.date
),

hours as (
    select * from {{ ref('item_hours') }}
    where date >= (select min(days.date) from days)
),

unusual as (
    select store_id, item_id, date from {{ ref('item_day_grid') }}
    where unusual_reason is not null
),

out_days as (
    select distinct periods.store_id, periods.item_id, periods.date
    from {{ ref('sold_out_periods') }} as periods
    semi join days on periods.store_id = days.store_id and periods.date = days.date
)

select
    hours.store_id,
    hours.item_id,
    days.block_start as date,
    days.block_number,
    hour(hours.hour) as hour_of_day,
    sum(hours.gross_quantity)::decimal(18, 6) as all_sales,
    sum(if(out_days.date is null, hours.gross_quantity, 0))::decimal(18, 6) as clean_sales
from hours
inner join days on hours.store_id = days.store_id and hours.date = days.date
anti join unusual
    on
        hours.store_id = unusual.store_id
        and hours.item_id = unusual.item_id
        and hours.date = unusual.date
left join out_days
    on
        hours.store_id = out_days.store_id
        and hours.item_id = out_days.item_id
        and hours.date = out_days.date
group by all
