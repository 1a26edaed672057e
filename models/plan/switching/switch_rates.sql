{#- No more than this share of an item's sales is put down to other items' shoppers. #}
{%- set most_switched = 0.5 %}

with

tests as (select store_id, unnest(tests, recursive := true) from {{ ref('stockout_tests') }}),

-- A shopper buys one thing instead, so the rates from an item add up to 1 at most.
links as (
    select
        *,
        1 / greatest(
            sum(switch_rate::decimal(9, 4)) over (partition by store_id, other_item_id), 1
        ) as rate_scale
    from tests
    where effect > 0 and q_value <= {{ setting('relation_fdr') }}
)

select
    store_id,
    item_id,
    other_item_id,
    round(switch_rate * rate_scale, 4) as switch_rate,
    switch_rate_error,
    round(switched_share * rate_scale / greatest(
        sum((switched_share * rate_scale)::decimal(18, 6)) over (partition by store_id, item_id)
        / {{ most_switched }},
        1
    ), 4) as switched_share
from links
