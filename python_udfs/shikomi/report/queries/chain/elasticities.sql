select
    item_name as name,
    category,
    brief(elasticity) as elasticity,
    brief(standard_error) as error,
    count(*) over () as total
from price_elasticities
where item_id = other_item_id
order by category, share desc, item_id
limit 300
