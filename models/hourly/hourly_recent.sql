{{ config(materialized='fingerprinted') }}

{#- Spans of hours before the newest known one, as (newest, oldest). -#}
{%- set spans = {
    'hour_1': (1, 1), 'hour_2': (2, 2), 'hour_3': (3, 3), 'hours_6': (1, 6), 'hours_12': (1, 12),
    'day': (1, 24), 'days_3': (1, 72), 'week': (1, 168)
} %}
{%- set baselines = ['profile', 'last_week'] %}

with

targets as (select * from {{ ref('hourly_targets') }}),

days as ({{ unbuilt('hourly_days') }}),

starts as (
    select
        store_id,
        min(date) as first_date,
        max(date) as last_date,
        {{ setting('sales_delay_hours') }} as delay
    from days
    group by store_id
),

-- With closed hours filled in, a span is a number of rows, which is far quicker than a range.
clock as (
    select
        store_id,
        delay,
        unnest(range(first_date - to_hours(delay + 168), last_date + 2, interval 1 hour)) as hour
    from starts
),

hours as (
    select
        clock.*,
        targets.* exclude (store_id, hour),
        case when targets.usual is not null then targets.sales_seen end as seen,
        -- An hour with sales and no target lies on an unusual day.
        if(targets.sales is not null and targets.sales_z is null, seen - targets.profile, 0)
            as odd_sales
    from clock
    left join targets on clock.store_id = targets.store_id and clock.hour = targets.hour
),

-- In a span of days, an unusual day counts as if it had sold its profile. On the day itself that is
-- not yet known, so its own hours count as they were.
sums as (
    select
        *,
        {%- for span in spans %}
        {%- for name in baselines %}
        (sum(if(seen is null, null, {{ name }})) over {{ span }})::float as {{ name }}_{{ span }},
        {%- endfor %}
        (
            sum(seen) over {{ span }}
            {%- if spans[span][1] >= 24 %}
            - (sum(odd_sales) over {{ span }} - coalesce(sum(odd_sales) over today, 0))
            {%- endif %}
        )::float as seen_{{ span }},
        {%- endfor %}
        -- The cushion keeps a ratio from soaring where little was expected.
        greatest(0.25 * level, 0.001)::float as cushion
    from hours
    -- The linter cannot parse a frame whose bounds are columns.
    -- noqa: disable=PRS,LT02
    window
        {%- for span, (newest, oldest) in spans.items() %}
        {{ span }} as (
            partition by store_id order by hour
            rows between delay + {{ oldest }} preceding and delay + {{ newest }} preceding
        ),
        {%- endfor %}
        today as (
            partition by store_id, date order by epoch(hour)::bigint // 3600
            range between unbounded preceding and delay + 1 preceding
        )
)

-- noqa: enable=all
-- This is how far the hour would lie above a baseline, if it ran as far above it in proportion as
-- the span did.
select
    sums.store_id,
    sums.date,
    sums.hour,
    {%- for span in spans %}
    {%- for name in baselines %}
    (sums.seen_{{ span }} - sums.{{ name }}_{{ span }})
    / (abs(sums.{{ name }}_{{ span }}) + sums.cushion)
    * sums.{{ name }} / sums.usual_sd as recent_{{ span }}_over_{{ name }},
    {%- endfor %}
    {%- endfor %}
    (sums.seen_hour_1 - sums.usual) / sums.usual_sd as last_sales
from sums
semi join days on sums.store_id = days.store_id and sums.date = days.date
