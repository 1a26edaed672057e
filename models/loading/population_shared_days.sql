select place_day
from {{ ref('population_rows') }}
group by place_day
having min(recency) < max(recency)
