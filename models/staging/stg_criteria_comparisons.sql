with

given as (
    select
        * replace (
            split_part(ratio::varchar, '/', 1)::double
            / coalesce(nullif(split_part(ratio::varchar, '/', 2), '')::double, 1) as ratio
        )
    from {{ input_rows(
        'criteria_comparisons',
        ['criterion', 'other_criterion', 'ratio'],
        ["split_part(ratio::varchar, '/', 1)::double > 0"],
    ) }}
)

select
    parent::varchar as parent,
    criterion::varchar as criterion,
    other_criterion::varchar as other_criterion,
    ratio,
    file,
    line
from given
-- Only repeats go. Rows that contradict each other stay, for the launch method to report.
qualify
    row_number() over (
        partition by parent, criterion, other_criterion, ratio order by recency desc, line asc
    ) = 1
