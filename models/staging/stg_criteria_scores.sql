select
    item_id::varchar as item_id,
    criterion::varchar as criterion,
    score::double as score,
    file,
    line
from {{ input_rows('criteria_scores', ['item_id', 'criterion', 'score']) }}
qualify recency = max(recency) over (partition by item_id, criterion)
