{{ config(materialized='view') }}

with

days as not materialized (select * from {{ ref('item_day_demand') }}),

items as (select * from {{ ref('item_periods') }}),

heirs as (select distinct continued_as as item_id from items where continued_as is not null),

sources as (
    select item_id, continued_as as heir_id from items
    where continued_as is not null
    union all
    select item_id, item_id as heir_id from heirs
),

made as (select item_id from items where is_made and not is_replaced)

select
    days.store_id,
    days.item_id,
    days.date,
    days.quantity,
    days.demand,
    days.discount_rate,
    days.unusual_reason is not null as is_unusual
from days
semi join made on days.item_id = made.item_id
anti join heirs on days.item_id = heirs.item_id

union all

select
    days.store_id,
    sources.heir_id as item_id,
    days.date,
    sum(days.quantity order by days.item_id) as quantity,
    if(count(days.demand) = count(*), sum(days.demand order by days.item_id), null) as demand,
    max(days.discount_rate) as discount_rate,
    bool_or(days.unusual_reason is not null) as is_unusual
from days
inner join sources on days.item_id = sources.item_id
semi join made on sources.heir_id = made.item_id
group by days.store_id, sources.heir_id, days.date
