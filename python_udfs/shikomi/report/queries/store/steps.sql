select
    store_id,
    item_id,
    -- In the order in which `stepsCard` in forecast.js takes them.
    list(json_array(day, round(service_level, 3), batch_size, steps) order by day) as days
from (
    select
        store_id,
        item_id,
        date,
        date - as_of as day,
        list(json_array(step, brief(forecast), round(weight, 3)) order by position) as steps
    from forecast_steps
    semi join shown_stores using (store_id)
    cross join span
    group by all
) as explained
inner join production_plan using (store_id, item_id, date)
group by store_id, item_id
order by store_id, item_id
