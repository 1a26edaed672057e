with

scores as (select * from {{ ref('hourly_scores') }}),

targets as (select * from {{ ref('hourly_targets') }}),

stores as (select * from {{ ref('hourly_stores') }}),

names as (select * from {{ ref('store_list') }})

select
    scores.* exclude (note),
    names.store_name,
    stores.measure,
    targets.date,
    targets.is_next,
    targets.sales as actual,
    round(targets.baseline::double, 4) as usual,
    round(targets.baseline + {{ setting('rush_sigmas') }} * targets.baseline_sd, 4) as high_above,
    round(targets.baseline - {{ setting('rush_sigmas') }} * targets.baseline_sd, 4) as low_below
from scores
inner join targets on scores.store_id = targets.store_id and scores.hour = targets.hour
inner join stores on scores.store_id = stores.store_id
inner join names on scores.store_id = names.store_id
