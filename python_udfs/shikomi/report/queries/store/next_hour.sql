select
    store_id,
    hour,
    measure,
    band,
    brief(forecast) as forecast,
    brief(usual) as usual,
    brief(high_probability) as high,
    brief(low_probability) as low
from hourly_forecast
semi join shown_stores using (store_id)
