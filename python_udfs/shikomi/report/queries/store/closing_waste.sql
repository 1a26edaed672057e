-- The newest day's only, and only while it is the newest day of trade.
select
    store_id,
    date,
    item_name as name,
    brief(stock) as stock,
    brief(forecast) as forecast,
    brief(actual) as actual
from waste_forecast
semi join shown_stores using (store_id)
cross join span
where date >= as_of
qualify date = max(date) over (partition by store_id)
order by store_id, forecast desc, item_id
