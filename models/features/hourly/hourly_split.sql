{%- set fewest_training_days = 28 -%}

with

stores as (select * from {{ ref('hourly_stores') }}),

span as (
    select
        max(last_date) as last_date,
        max(last_date) + 1 - {{ setting('hourly_test_days') }} as asked_from,
        min(first_date) + {{ fewest_training_days }} as possible_from
    from stores
)

-- The last day is never trained on, so an hourly refresh leaves the training history as it was.
select
    last_date,
    greatest(asked_from, possible_from) as test_from,
    least(test_from, last_date) as train_before,
    asked_from < possible_from as is_shortened
from span
