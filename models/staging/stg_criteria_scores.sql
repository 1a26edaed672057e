select
    item_id::varchar as item_id,
    criterion::varchar as criterion,
    score::double as score
from {{ input_rows('criteria_scores') }}
