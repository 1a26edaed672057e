select forecast
from {{ ref('weather_hourly_rows') }}
group by forecast
having count(*) > 1
