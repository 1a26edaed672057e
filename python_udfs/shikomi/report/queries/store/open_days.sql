with

days as (
    select store_id, date, bool_or(quantity > 0) as is_open
    from daily_sales, span
    where date between history_start and as_of
    group by all
    union all
    select store_id, date, bool_or(is_open) as is_open
    from demand_forecast
    group by all
)

select days.store_id, list(days.date - span.as_of order by days.date) as days
from days
semi join shown_stores on days.store_id = shown_stores.store_id
cross join span
where days.is_open
group by days.store_id
