select hash(store_id, latitude, longitude, valid_at, issued_at) as forecast
from {{ ref('weather_hourly_rows') }}
group by forecast
having count(*) > 1
