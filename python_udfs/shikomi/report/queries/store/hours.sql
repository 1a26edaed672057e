select
    store_id,
    date,
    min(measure) as measure,
    list(hour(hour) order by hour) as hours,
    list(brief(actual) order by hour) as actual,
    list(brief(forecast) order by hour) as forecast,
    list(brief(usual) order by hour) as usual,
    list(brief(high_probability) order by hour) as high,
    list(coalesce(actual > high_above, false)::integer order by hour) as is_rush
from hourly_backtest
semi join shown_stores using (store_id)
group by store_id, date
qualify row_number() over (partition by store_id order by date desc) <= 28
order by store_id, date desc
