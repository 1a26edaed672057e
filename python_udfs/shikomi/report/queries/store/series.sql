-- Each list has a value for every day: `sold` up to as_of, the others from the day `first`.
with

forecasts as (
    select store_id, item_id, date, forecast, p10, p90 from forecast_backtest, span
    where date between as_of - 27 and as_of
    union all
    select store_id, item_id, date, forecast, p10, p90 from demand_forecast
),

series as (
    select store_id, item_id, min(date) as first_date from forecasts
    semi join shown_stores using (store_id)
    group by all
),

days as (
    select as_of, unnest(generate_series(history_start, chart_end, interval 1 day))::date as date
    from span
)

select
    store_id,
    item_id,
    min(first_date - as_of) as first,
    list(brief(sales.quantity) order by date) filter (where date <= as_of) as sold,
    list(brief(forecast) order by date) filter (where date >= first_date) as forecast,
    list(brief(p10) order by date) filter (where date >= first_date) as p10,
    list(brief(p90) order by date) filter (where date >= first_date) as p90
from series
cross join days
left join (select sold.* from daily_sales as sold, span where date >= history_start) as sales
    using (store_id, item_id, date)
left join forecasts using (store_id, item_id, date)
group by store_id, item_id
order by store_id, item_id
