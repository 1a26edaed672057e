with

pairs as (select * from {{ ref('price_elasticities') }})

-- Symmetry and homogeneity; with them, β summing to 0 completes adding-up.
select pairs.category, pairs.item_id
from pairs
inner join pairs as reverse
    on pairs.item_id = reverse.other_item_id and pairs.other_item_id = reverse.item_id
group by all
having greatest(
    max(abs(pairs.gamma - reverse.gamma)), abs(sum(pairs.gamma)), abs(sum(reverse.beta))
) > 1e-6
