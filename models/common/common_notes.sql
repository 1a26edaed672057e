{#- An unusual day in this many last days is a warning, since the user may still put it right. #}
{%- set recent_days = 14 %}
{#- One item seems to replace another if it began within this many days of the other's end, and
    their first and last weeks differ by no more than this factor in units and in price. #}
{%- set handover_days, alike = 3, 1.5 %}

with

stores as (select * from {{ ref('store_list') }}),

weather as (select * from {{ ref('store_weather') }}),

dates as (select * from {{ ref('run_dates') }}),

grid as not materialized (select * from {{ ref('item_day_grid') }}),

items as (select * from {{ ref('item_list') }}),

unusual as (
    select grid.*, dates.as_of - grid.date < {{ recent_days }} as is_recent
    from grid
    cross join dates
    where grid.unusual_reason is not null
),

changes as (
    select items.item_id, items.category, items.first_date, items.last_date, changed.is_new
    from items
    cross join dates
    cross join (values (true), (false)) as changed (is_new)
    where
        items.replaces is null
        and items.continued_as is null
        and if(changed.is_new, items.first_date, items.last_date)
        between dates.as_of - {{ setting('item_gone_after_days') }}::integer and dates.as_of - 3
        and items.last_date - items.first_date >= if(changed.is_new, 2, 28)
),

weeks as (
    select
        changes.*,
        sum(grid.learned_quantity::decimal(18, 6)) / count(distinct grid.date) as units,
        sum(grid.amount::decimal(18, 6)) / nullif(sum(grid.quantity::decimal(18, 6)), 0) as price
    from changes
    inner join grid on changes.item_id = grid.item_id
    where
        if(changes.is_new, grid.date - changes.first_date, changes.last_date - grid.date)
        between 0 and 6
    group by all
),

handovers as (
    select newer.item_id, older.item_id as other_item_id
    from weeks as newer
    inner join weeks as older
        on
            abs(newer.first_date - older.last_date - 1) <= {{ handover_days }}
            and newer.category is not distinct from older.category
    where
        newer.is_new
        and not older.is_new
        and older.units >= 3
        and newer.units / older.units between 1 / {{ alike }} and {{ alike }}
        and coalesce(newer.price / older.price, 1) between 1 / {{ alike }} and {{ alike }}
    -- Where several pairs fit, the one that is closest in time for both is named.
    qualify
        greatest(
            row_number() over (
                partition by newer.item_id
                order by abs(newer.first_date - older.last_date - 1), older.item_id
            ),
            row_number() over (
                partition by older.item_id
                order by abs(newer.first_date - older.last_date - 1), newer.item_id
            )
        ) = 1
),

notes as (
    {{ failed_fits(by_store=['item_reviews']) }}

    union all by name

    select
        'quantity_too_high' as code,
        store_id,
        item_id,
        json_object('date', date, 'quantity', round(quantity)::bigint) as params
    from unusual
    where unusual_reason = 'too_high' and is_recent

    union all by name

    select
        'part_trade' as code,
        store_id,
        json_object('dates', list(distinct date::text order by date::text)) as params
    from unusual
    where unusual_reason = 'part_trade' and is_recent
    group by store_id

    union all by name

    select
        'unusual_days' as code, store_id, json_object('days', count(distinct date)) as params
    from unusual
    group by store_id

    union all by name

    select 'seems_to_replace' as code, item_id, json_object('other', other_item_id) as params
    from handovers

    union all by name

    select 'replaces_unused' as code, items.item_id, json_object('other', items.replaces) as params
    from items
    left join items as replaced on items.replaces = replaced.item_id
    where
        items.replaces is not null
        and replaced.continued_as is distinct from coalesce(items.continued_as, items.item_id)

    union all by name

    select 'no_country' as code, store_id from stores
    where country is null

    union all by name

    select
        'weather_filled' as code,
        weather.store_id,
        json_object(
            'past_days', count(*) filter (where weather.date <= dates.as_of),
            'coming_days', count(*) filter (where weather.date > dates.as_of)
        ) as params
    from weather
    cross join dates
    where weather.is_filled and weather.date <= dates.horizon_end
    group by weather.store_id
)

{{ worded('notes') }}
