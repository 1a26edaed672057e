select
    criterion,
    other_criterion,
    brief(judged_ratio) as judged,
    brief(implied_ratio) as implied
from criteria_sensitivity
where period = (select max(period) from criteria_sensitivity) and sensitivity < 1
order by sensitivity, criterion, other_criterion
limit 30
