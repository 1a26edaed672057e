{{ config(materialized='view') }}

{#- A short history has few days to learn from, so each of them is forecast from several origins. #}
{%- set most_origins = 4 %}
{#- The model of tomorrow's median gets extra rows that all look one day ahead. Their number is this
    share of `boosting_rows`. #}
{%- set next_day_share = 0.3 %}
{#- About this many backtests are made one day ahead, and half as many two or three days ahead. #}
{%- set next_day_backtests = 40000 %}
{#- A number between 0 and 1 that is drawn once and for all for each day of a series. #}
{%- set day_chance -%}
hash(concat_ws('|', series.store_id, series.item_id, series.date)) % 1000000 / 1000000
{%- endset %}

with

series as not materialized (select * from {{ ref('series_days') }}),

folds as (select * from {{ ref('backtest_origins') }}),

offers as (select * from {{ ref('item_offers') }}),

dates as (
    select
        *,
        (select coalesce(min(origin), as_of) from folds) as first_origin,
        greatest({{ setting('horizon_days') }}, {{ setting('backtest_days') }}) as longest_horizon
    from {{ ref('run_dates') }}
),

-- The days before and after the first origin are sampled apart, so that which rows the backtests'
-- booster learns from does not depend on any later day.
sampling as (
    select
        series.date > dates.first_origin as is_held_out,
        {{ setting('boosting_rows') }} * (max(series.date) - min(series.date) + 1)
        / (dates.as_of - dates.first_date + 1) / count(*) as draws_per_day
    from series
    cross join dates
    where not series.is_future and series.ordinary_demand is not null
    group by is_held_out, dates.as_of, dates.first_date
),

-- Raising the random number to a power favours near origins. With a horizon of 30 days, the first
-- three get a fifth of the draws.
draws as (
    select
        series.*,
        hash(concat_ws('|', series.store_id, series.item_id, series.date, numbers.draw)) as chance,
        series.date - 1
        - floor(dates.longest_horizon * pow(chance // 1000000 % 1000 / 1000, 1.5))::integer
            as origin
    from series
    cross join dates
    inner join sampling on (series.date > dates.first_origin) = sampling.is_held_out
    inner join range({{ most_origins }}) as numbers (draw) on sampling.draws_per_day > numbers.draw
    where
        not series.is_future
        and series.ordinary_demand is not null
        and numbers.draw + chance % 1000000 / 1000000 < sampling.draws_per_day
),

-- A day on which the item was paused had no demand. A day that was left out is not scored.
held_out as not materialized (
    select
        series.* replace (coalesce(series.demand, 0) as demand),
        folds.fold,
        folds.origin as fold_origin,
        {{ day_chance }} as chance
    from series
    inner join folds on series.date > folds.origin and series.date <= folds.last_date
    where not series.is_unusual and (series.demand is not null or not series.is_offered)
),

near_sampling as (
    select {{ next_day_backtests }} / count(*) as share
    from series
    cross join dates
    -- As many days as the backtests cover, but from before them.
    where
        series.date <= dates.first_origin
        and dates.first_origin - series.date < dates.as_of - dates.first_origin
),

looks_back as (
    select 'backtest' as purpose, true as is_rolling, *, fold_origin as origin from held_out

    union all by name

    select
        'backtest' as purpose,
        false as is_rolling,
        held_out.*,
        held_out.date - numbers.horizon::integer as origin
    from held_out
    cross join near_sampling
    cross join range(1, 4) as numbers (horizon)
    where
        held_out.chance < near_sampling.share / if(numbers.horizon = 1, 1, 4)
        and origin > held_out.fold_origin

    union all by name

    select 'replay' as purpose, series.*, origins.origin
    from series
    cross join dates
    inner join {{ ref('item_margins') }} as terms
        on series.store_id = terms.store_id and series.item_id = terms.item_id
    inner join {{ ref('replay_origins') }} as origins
        on series.store_id = origins.store_id and series.date > origins.origin
    where
        series.is_open
        and series.date > dates.as_of - {{ setting('replay_days') }}::integer
        and origins.origin < dates.as_of
        and (
            series.date - origins.origin in {{ replay_horizons() }}
            or series.date - origins.origin <= terms.days_ahead
        )
)

select 'training' as purpose, * exclude (chance) from draws

union all by name

select 'next_day' as purpose, series.*, series.date - 1 as origin
from series
cross join dates
inner join sampling on (series.date > dates.first_origin) = sampling.is_held_out
where
    not series.is_future
    and series.ordinary_demand is not null
    and {{ day_chance }} < {{ next_day_share }} * sampling.draws_per_day

union all by name

select 'forecast' as purpose, series.*, dates.as_of as origin
from series
cross join dates
where series.is_future

union all by name

-- An item counts as offered only if a run on the origin would have offered it. If it was not
-- offered and sold all the same, it is scored against a forecast of 0.
select
    looks_back.* exclude (chance, fold_origin, is_offered, prior_level),
    count(offers.item_id) > 0 as is_offered,
    max(offers.prior_level) as prior_level
from looks_back
left join offers
    on
        looks_back.store_id = offers.store_id
        and looks_back.item_id = offers.item_id
        and looks_back.origin >= offers.known_from
        and looks_back.origin < offers.known_until
        and looks_back.date between offers.first_date and offers.last_date
group by all
having count(offers.item_id) > 0 or looks_back.demand > 0
