select
    store_id,
    item_id,
    min(item_name) as name,
    brief(max(actual) filter (where model = 'ensemble')) as sold,
    brief(max(wape) filter (where model = 'ensemble')) as wape,
    brief(max(bias) filter (where model = 'ensemble')) as bias,
    brief(max(wape) filter (where model = 'seasonal_naive')) as naive
from forecast_accuracy
semi join shown_stores using (store_id)
group by store_id, item_id
having sold > 0
order by store_id, sold desc, item_id
