with

sources as (select distinct store_id, evidence from {{ ref('stockout_days') }}),

hourly as (select store_id, unnest(tests, recursive := true) from {{ ref('stockout_tests') }}),

tests as (select store_id, unnest(tests, recursive := true) from {{ ref('stock_tests') }}),

-- Positive and negative effects get their q-values separately. Otherwise a few clear substitutes
-- would lower the bar for co-purchases too.
first_round as (
    {{ with_q_values('tests', 'store_id, effect > 0', 'count(*) over (partition by store_id)') }}
),

-- Once A is shown to stand in for B, we ask whether B stands in for A. There are only a few such
-- questions, so they are corrected for among themselves and not among all pairs. The hourly test is
-- left out of this, because a true relation slightly biases its estimate of the reverse.
reverses as (
    select tests.*
    from tests
    inner join first_round
        on
            tests.store_id = first_round.store_id
            and tests.item_id = first_round.other_item_id
            and tests.other_item_id = first_round.item_id
    where first_round.effect > 0 and first_round.q_value <= {{ setting('relation_fdr') }}
),

second_round as ({{ with_q_values('reverses', 'store_id') }})

select
    first_round.* replace (least(first_round.q_value, second_round.q_value) as q_value),
    'after_reading' as method,
    'stock' as evidence
from first_round
left join second_round
    on
        first_round.store_id = second_round.store_id
        and first_round.item_id = second_round.item_id
        and first_round.other_item_id = second_round.other_item_id
        and second_round.effect > 0

union all by name

select
    hourly.* exclude (switch_rate, switch_rate_error, switched_share),
    'hourly' as method,
    sources.evidence
from hourly
left join sources on hourly.store_id = sources.store_id
