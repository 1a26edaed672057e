{%- set recent_days = 7 %}
{#- A bias or a rise in the errors is reported only if it is this large, and this many standard
    errors away from chance. #}
{%- set least_bias = 0.15 %}
{%- set least_growth = 1.5 %}
{%- set least_extra_loss = 0.05 %}
{%- set standard_errors = 3 %}

with

shelves as (select * from {{ ref('replayed_shelves') }}),

-- Decimal sums do not depend on the order of the rows.
days as (
    select
        store_id,
        sum(demand::decimal(18, 4))::double as actual,
        sum((forecast - demand)::decimal(18, 4))::double as excess,
        sum(abs(p50 - demand)::decimal(18, 4))::double as error,
        row_number() over (partition by store_id order by date desc) <= {{ recent_days }}
            as is_recent
    from {{ ref('replay_forecasts') }}
    where horizon = 1 and demand is not null and not is_unusual
    group by store_id, date
),

errors as (
    select
        store_id,
        count(*) filter (where is_recent) as recent_days,
        count(*) filter (where not is_recent) as usual_days,
        sum(if(is_recent, excess, 0)) / nullif(sum(if(is_recent, actual, 0)), 0) as recent_bias,
        sum(if(is_recent, error, 0)) / nullif(sum(if(is_recent, actual, 0)), 0) as recent_wape,
        sum(if(is_recent, 0, error)) / nullif(sum(if(is_recent, 0, actual)), 0) as usual_wape,
        abs(avg(excess) filter (where is_recent)) * sqrt(recent_days)
        / nullif(stddev_samp(excess) filter (where is_recent), 0) as bias_z,
        (recent_wape - usual_wape) * sqrt(recent_days)
        / nullif(stddev_samp(error / nullif(actual, 0)) filter (where not is_recent), 0) as growth_z
    from days
    group by store_id
),

-- Losses are in money where prices are known. An item without one counts as the store's median.
choices as (
    select
        choices.policy,
        choices.store_id,
        choices.date,
        coalesce(choices.price, median(choices.price) over (partition by choices.store_id), 1) * (
            choices.service_level
            * coalesce(shelves.shortage, greatest(choices.demand - choices.quantity, 0))
            + (1 - choices.service_level)
            * coalesce(shelves.waste, greatest(choices.quantity - choices.demand, 0))
        ) as loss
    from {{ ref('replay_choices') }} as choices
    left join shelves
        on
            choices.policy = shelves.policy
            and choices.store_id = shelves.store_id
            and choices.item_id = shelves.item_id
            and choices.date = shelves.date
    cross join {{ ref('run_dates') }} as dates
    where
        choices.demand is not null
        and choices.date > dates.as_of - {{ setting('replay_days') }}::integer
),

day_losses as (
    select
        store_id,
        sum(if(policy = 'four_week_mean', loss, 0)::decimal(24, 4))::double as baseline,
        sum(if(policy = 'plan', loss, 0)::decimal(24, 4))::double - baseline as extra
    from choices
    group by store_id, date
),

losses as (
    select
        store_id,
        count(*) as days,
        sum(extra) / nullif(sum(baseline), 0) as extra_loss,
        avg(extra) * sqrt(days) / nullif(stddev_samp(extra), 0) as loss_z
    from day_losses
    group by store_id
)

select
    errors.store_id,
    errors.recent_days,
    losses.days,
    round(errors.recent_bias, 4) as recent_bias,
    round(errors.recent_wape, 4) as recent_wape,
    round(errors.usual_wape, 4) as usual_wape,
    round(losses.extra_loss, 4) as extra_loss,
    (
        errors.recent_days = {{ recent_days }}
        and abs(errors.recent_bias) > {{ least_bias }}
        and errors.bias_z > {{ standard_errors }}
    ) is true as is_biased,
    (
        errors.usual_days >= {{ recent_days }}
        and errors.recent_wape > {{ least_growth }} * errors.usual_wape
        and errors.growth_z > {{ standard_errors }}
    ) is true as is_worse,
    -- The plan should beat the four-week mean, so a loss is reported on less evidence than the
    -- other signs need.
    (
        losses.days >= {{ 2 * recent_days }}
        and losses.extra_loss > {{ least_extra_loss }}
        and losses.loss_z > {{ standard_errors / 2 }}
    ) is true as is_behind
from errors
left join losses on errors.store_id = losses.store_id
