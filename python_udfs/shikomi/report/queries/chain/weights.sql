select
    criterion,
    brief(arg_max(judged_weight, period)) as judged,
    list(period order by period) as periods,
    list(brief(learned_weight) order by period) as learned
from criteria_weights
group by criterion
order by judged desc, criterion
