select
    model,
    brief(max(mae) filter (where segment = 'all')) as mae,
    brief(max(mae) filter (where segment = 'high_actual')) as rush_mae
from hourly_accuracy
group by model
order by model <> 'forecast', mae, model
