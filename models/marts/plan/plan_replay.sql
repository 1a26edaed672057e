with

choices as (select * from {{ ref('replay_choices') }} where demand is not null),

shelves as (select * from {{ ref('replayed_shelves') }}),

played as (
    select
        choices.* exclude (quantity),
        coalesce(shelves.quantity, choices.quantity) as quantity,
        coalesce(shelves.opening_stock, 0) as opening_stock,
        coalesce(shelves.waste, greatest(choices.quantity - choices.demand, 0)) as waste,
        coalesce(shelves.shortage, greatest(choices.demand - choices.quantity, 0)) as shortage
    from choices
    left join shelves
        on
            choices.policy = shelves.policy
            and choices.store_id = shelves.store_id
            and choices.item_id = shelves.item_id
            and choices.date = shelves.date
),

named as ({{ with_names('played') }})

select
    policy,
    store_id,
    store_name,
    item_id,
    item_name,
    date,
    forecast,
    quantity,
    demand,
    waste,
    shortage,
    (price - cost) * (demand - shortage) - (cost - recovery) * waste as profit,
    (cost - recovery) * waste as waste_cost,
    (price - cost) * shortage as lost_margin,
    is_sold_out,
    opening_stock,
    is_from_run
from named
