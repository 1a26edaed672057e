select
    store_id,
    model,
    brief(sum(wape * actual) / sum(actual)) as wape,
    brief(sum(bias * actual) / sum(actual)) as bias,
    brief(sum(coverage_80 * days) / sum(days) filter (where coverage_80 is not null)) as coverage
from forecast_accuracy
semi join shown_stores using (store_id)
where actual > 0 and wape is not null
group by store_id, model
order by store_id, wape, model
