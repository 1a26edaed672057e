{%- set candidates = [
    'prophet', 'lightgbm', 'smoothing', 'weekday_profile', 'last_days', 'store_pace',
    'seasonal_naive'
] -%}

with

combined as (select * from {{ ref('ensemble_backtests') }}),

candidates as (select * from {{ ref('candidate_backtests') }} where is_rolling),

days as (
    select
        candidates.store_id,
        candidates.item_id,
        candidates.actual,
        combined.p10 - combined.forecast as below,
        combined.p90 - combined.forecast as above,
        combined.p50 - combined.forecast as to_median,
        unnest(['ensemble'] || {{ candidates }}) as model,
        unnest([
            combined.forecast
            {%- for name in candidates %},
            if(candidates.is_offered, candidates.{{ name }}, 0)
            {%- endfor %}
        ]) as mean
    from candidates
    inner join combined
        on
            candidates.store_id = combined.store_id
            and candidates.item_id = combined.item_id
            and candidates.date = combined.date
),

-- The error is that of a median. So each candidate's mean is moved by as much as the ensemble's
-- median lies from its mean. Last week's demand is not a mean, and is not moved.
errors as (
    select
        *,
        abs(greatest(mean + if(model = 'seasonal_naive', 0, to_median), 0) - actual) as error
    from days
    where mean is not null
),

-- Decimal sums do not depend on the order of the rows.
totals as (
    select
        store_id,
        item_id,
        model,
        count(*) as days,
        sum(actual::decimal(18, 6))::double as actual,
        sum(error::decimal(18, 6))::double as error,
        sum(mean::decimal(18, 6))::double as forecast,
        avg((error / nullif(actual, 0))::decimal(18, 6)) as relative_error,
        avg((actual - mean between below - 1e-9 and above + 1e-9)::integer) as coverage_80
    from errors
    group by all
),

named as ({{ with_names('totals') }})

select
    store_id,
    store_name,
    item_id,
    item_name,
    model,
    error / nullif(actual, 0) as wape,
    (forecast - actual) / nullif(actual, 0) as bias,
    relative_error,
    coverage_80,
    days,
    actual
from named
