select
    parent::varchar as parent,
    criterion::varchar as criterion,
    other_criterion::varchar as other_criterion,
    ratio::double as ratio
from {{ input_rows('criteria_comparisons') }}
