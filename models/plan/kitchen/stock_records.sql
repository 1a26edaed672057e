{#- The records go back as many days as an item keeps, but no more than `longest_life`, and then
    `further_days` more. #}
{%- set longest_life = 60 %}
{%- set further_days = 7 %}

with

dates as (select * from {{ ref('run_dates') }}),

freshness as (select * from {{ ref('store_freshness') }}),

open_days as (select * from {{ ref('store_open_days') }}),

store_days as (select * from {{ ref('store_days') }}),

sold as (select * from {{ ref('item_days') }}),

-- A run with --retrain rests on the inputs alone.
logged as (select * from {{ source('ledger', 'forecast_log') }} where not {{ setting('retrain') }}),

keepers as (
    select
        series.store_id,
        series.item_id,
        dates.as_of,
        dates.as_of - least(items.shelf_life_days, {{ longest_life }}) - {{ further_days }} as start
    from {{ ref('series_list') }} as series
    inner join {{ ref('item_list') }} as items on series.item_id = items.item_id
    cross join dates
    where items.shelf_life_days > 1
),

days as (
    select
        store_id,
        item_id,
        unnest(generate_series(start, as_of + 1, interval 1 day))::date as date,
        as_of
    from keepers
),

{%- set is_recent %}date >= (select min(keepers.start) from keepers){% endset %}

batches as (
    select store_id, item_id, date, sum(quantity) as made from {{ ref('stg_production') }}
    where {{ is_recent }} and date <= (select dates.as_of from dates)
    group by all
),

plans as (
    select store_id, item_id, date, arg_max(planned, as_of) as planned
    from logged
    where {{ is_recent }} and date <= (select dates.as_of from dates)
    group by all
),

discards as (
    select store_id, item_id, date, sum(quantity) as wasted from {{ ref('stg_waste') }}
    where {{ is_recent }}
    group by all
),

-- For a past day the last count is used. For the plan's first day it is the first count.
counts as (
    select counts.*, counts.has_time and hour(counts.counted_at) < 12 as is_morning
    from {{ ref('stg_stock') }} as counts
    inner join days
        on
            counts.store_id = days.store_id
            and counts.item_id = days.item_id
            and counts.date = days.date
    qualify
        row_number() over (
            partition by counts.store_id, counts.item_id, counts.date
            order by if(counts.date > days.as_of, 1, -1) * epoch(counts.counted_at)
        ) = 1
),

levels as (select * from {{ ref('shelf_levels') }} where {{ is_recent }}),

around_counts as (
    select
        counts.store_id,
        counts.item_id,
        counts.date,
        coalesce(sum(levels.change) filter (
            where levels.move = 'batch' and levels.moved_at > counts.counted_at
        ), 0) as made_later,
        last(levels.on_shelf order by levels.moved_at, levels.next_at, levels.next_move)
        - counts.quantity as change_later,
        bool_or(levels.started_at < counts.counted_at) as has_earlier_moves
    from counts
    inner join levels
        on
            counts.store_id = levels.store_id
            and counts.item_id = levels.item_id
            and counts.date = levels.date
    where counts.has_time
    group by counts.store_id, counts.item_id, counts.date, counts.quantity
),

joined as (
    select
        days.*,
        days.date <= days.as_of as is_past,
        coalesce(open_days.is_open, false) as is_open,
        plans.planned,
        batches.made,
        if(days.date <= freshness.last_complete_date, greatest(sold.quantity, 0), null) as sold,
        discards.wasted,
        counts.lots,
        coalesce(around_counts.made_later, 0) as made_later,
        -- Without times of sale, a morning count comes before all of the day's sales.
        case
            when store_days.has_times then greatest(made_later - around_counts.change_later, 0)
            when counts.is_morning then greatest(sold.quantity, 0)
            else 0
        end as sold_later,
        is_past and sold_later = 0 and coalesce(
            counts.counted_at >= open_days.closes_at - interval 30 minute or not counts.has_time,
            not counts.is_morning,
            false
        ) as is_cleared,
        -- A run that looks back must not see the next morning.
        if(counts.has_time, counts.is_morning, store_days.is_trading is not true)
        and around_counts.has_earlier_moves is not true
        and ({{ setting('as_of') }} is null or store_days.is_trading is not true)
            as is_opening_count
    from days
    left join freshness on days.store_id = freshness.store_id
    left join open_days on days.store_id = open_days.store_id and days.date = open_days.date
    left join store_days on days.store_id = store_days.store_id and days.date = store_days.date
    {%- for name in ['sold', 'plans', 'batches', 'discards', 'counts', 'around_counts'] %}
    left join {{ name }}
        on
            days.store_id = {{ name }}.store_id
            and days.item_id = {{ name }}.item_id
            and days.date = {{ name }}.date
    {%- endfor %}
)

select
    store_id,
    item_id,
    date,
    is_open,
    is_past,
    planned,
    -- Where an item's production is recorded at all, a day without a batch made nothing.
    coalesce(made, 0 * max(made) over (partition by store_id, item_id))::double as made,
    sold::double as sold,
    wasted::double as wasted,
    if(is_past or is_opening_count, lots, null)::struct(expires_on date, quantity double)[] as lots,
    is_cleared and lots is not null as is_cleared,
    made_later::double as made_later,
    sold_later::double as sold_later
from joined
