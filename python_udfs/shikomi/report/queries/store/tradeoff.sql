-- The day on which the sheet opens: the store's first open day from tomorrow, or else its last.
with

days as (
    select
        store_id,
        coalesce(min(date) filter (where date >= tomorrow), max(date)) as date
    from demand_forecast
    semi join shown_stores using (store_id)
    cross join span
    where is_open and date <= sheet_end
    group by store_id
)

select
    store_id,
    item_id,
    date - as_of as day,
    round(forecast, 3) as forecast,
    list_transform(quantities, lambda quantity: round(quantity, 6)) as quantities,
    list_transform(shortages, lambda shortage: round(shortage, 3)) as shortages
from demand_distribution
inner join days using (store_id, date)
cross join span
order by store_id, item_id
