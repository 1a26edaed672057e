{#- Markdowns can bring in more than a unit cost, but only from the few shoppers who wait for them.
    So a unit too many is taken to lose at least this share of its cost. #}
{%- set least_loss = 0.1 %}

with

items as (select * from {{ ref('item_list') }}),

prices as (select store_id, item_id, listed_price as price from {{ ref('item_prices') }}),

series as (select * from {{ ref('series_list') }}),

recipe_costs as (
    select item_id, sum(cost order by component_id) as cost from {{ ref('recipe_uses') }}
    group by item_id
),

costed as (
    select
        items.item_id,
        items.batch_size,
        -- An item that keeps needs one day more, in case the store is shut on one of its days.
        items.lead_days + items.shelf_life_days + (items.shelf_life_days > 1)::integer
            as days_ahead,
        coalesce(items.cost, recipe_costs.cost) as cost,
        items.cost is null and recipe_costs.cost is not null as is_cost_from_recipe
    from items
    left join recipe_costs on items.item_id = recipe_costs.item_id
),

margins as (
    select
        prices.store_id,
        costed.*,
        prices.price,
        least(
            coalesce(prices.price * series.recovered_share, 0),
            coalesce(costed.cost, 0) * (1 - {{ least_loss }})
        ) as recovery
    from prices
    inner join costed on prices.item_id = costed.item_id
    left join series on prices.store_id = series.store_id and costed.item_id = series.item_id
)

select
    *,
    case
        when price > 0 and cost >= price then 0
        when price > 0 then (price - cost) / (price - recovery)
    end as critical_ratio
from margins
