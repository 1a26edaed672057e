with

planned as (select * from {{ ref('decided_days') }} where quantity > 0),

capacity as (select * from {{ ref('capacity_days') }}),

-- A row of `capacity` may name an item in place of a component. Each unit of that item then uses
-- one unit of the capacity.
uses as (
    select item_id, component_id, quantity from {{ ref('recipe_uses') }}
    union all
    select distinct component_id as item_id, component_id, 1 as quantity from capacity
),

needs as (
    select
        planned.store_id,
        uses.component_id,
        planned.date,
        sum((planned.quantity * uses.quantity)::decimal(28, 9))::double as quantity
    from planned
    inner join uses on planned.item_id = uses.item_id
    group by all
)

select needs.*, capacity.quantity as capacity
from needs
left join capacity
    on
        needs.store_id = capacity.store_id
        and needs.component_id = capacity.component_id
        and needs.date = capacity.date
