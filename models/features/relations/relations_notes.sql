with

stores as (select * from {{ ref('store_list') }}),

hours as (select * from {{ ref('shelf_hours') }}),

shelf_days as (select * from {{ ref('shelf_store_days') }}),

shelves as (select * from {{ ref('shelf_outcomes') }}),

stockout_days as (select * from {{ ref('stockout_days') }}),

baskets as (select * from {{ ref('basket_counts') }}),

tests as (select * from {{ ref('pair_tests') }}),

studies as (select * from {{ ref('waste_studies') }}),

scores as (select * from {{ ref('waste_scores') }}),

systems as (select * from {{ ref('demand_systems') }}),

coverage as (
    select
        stores.store_id,
        stores.store_id in (select shelf_days.store_id from shelf_days) as has_records,
        stores.store_id in (select shelves.store_id from shelves) as has_readings,
        stores.store_id in (select stockout_days.store_id from stockout_days) as has_stockouts,
        stores.store_id in (select tests.store_id from tests) as has_tests,
        stores.store_id in (select baskets.store_id from baskets where baskets.receipts > 0)
            as has_receipts
    from stores
),

store_notes as (
    select
        store_id,
        unnest([
            case
                when not has_records
                    then 'No waste forecast. It needs stock, or production and times of sale.'
                when not has_readings
                    then
                        'No waste forecast: the stock at stock_hour is unknown. '
                        || 'Set stock_hour to the hour of the counts, or give sold_at a time.'
            end,
            case
                when not (has_readings or has_stockouts)
                    then
                        'Substitutes are not tested. '
                        || 'That needs stock, or times of sale with production or stockouts.'
                when not has_tests
                    then
                        'Substitutes are not tested. That needs two items that sell regularly, '
                        || 'one running out on 8 days or more, and times of sale or 8 items.'
            end,
            if(has_receipts, null, 'No basket pairs. They need receipt_id in sales.')
        ]) as note
    from coverage
),

-- One note for all stores where all share it.
skipped as (
    select distinct
        if(count(*) over (partition by note) = (select count(*) from stores), null, store_id)
            as store_id,
        note
    from store_notes
    where note is not null
),

shelf_counts as (
    select
        store_id,
        max(date) as last_date,
        count(*) filter (where waste_source = 'unsold') as unsold,
        count(*) filter (where is_overdrawn) as overdrawn
    from shelves
    group by store_id
),

categories as (
    select
        category,
        json_array_length(model -> 'elasticities') > 0 as is_estimated,
        (model ->> 'left_out')::integer as left_out
    from systems
),

failures as (
    {%- for name in ['waste_models', 'waste_scores', 'stock_tests', 'stockout_tests'] %}
    select store_id, note from {{ ref(name) }}
    union distinct
    {%- endfor %}
    select null as store_id, format('Category {}: ', category) || note as note from systems
)

select 'skipped' as kind, store_id, null as item_id, note from skipped

union all by name

select 'warning' as kind, store_id, note from failures where note is not null

union all by name

select
    'info' as kind,
    hours.store_id,
    format('Stock is read at {}:00. Set stock_hour for another hour.', hours.reading_hour % 24)
        as note
from hours
semi join shelf_counts on hours.store_id = shelf_counts.store_id

union all by name

select
    'skipped' as kind,
    shelf_days.store_id,
    format(
        'No waste forecast for {}: neither a count nor the sales reach stock_hour yet.',
        min(shelf_days.date)
    ) as note
from shelf_days
inner join shelf_counts on shelf_days.store_id = shelf_counts.store_id
where not shelf_days.is_complete and shelf_days.date > shelf_counts.last_date
group by shelf_days.store_id

union all by name

select
    'filled' as kind,
    store_id,
    format('{} item-days have no waste records. What was left unsold stands in.', unsold) as note
from shelf_counts
where unsold > 0

union all by name

select
    'warning' as kind,
    store_id,
    format(
        'On {} item-days more was sold than was counted or made, and stock is taken as 0. '
        || 'Check stock and production for missing rows.',
        overdrawn
    ) as note
from shelf_counts
where overdrawn > 0

union all by name

select distinct
    'fallback' as kind,
    shelves.store_id,
    shelves.item_id,
    'Too few days with sales, stock and waste for a waste model (relation_min_days). '
    || 'Forecasts, where there are any, are stock minus usual remaining sales.' as note
from shelves
where
    not exists (
        select 1 from studies
        where shelves.store_id = studies.store_id and shelves.item_id = studies.item_id
    )
    or exists (
        select 1 from scores
        where
            shelves.store_id = scores.store_id
            and shelves.item_id = scores.item_id
            and scores.model_name = 'stock_minus_usual'
    )

union all by name

select
    'skipped' as kind,
    'No price elasticities. They need category in items, and amount in sales at prices that vary.'
        as note
where not exists (select 1 from categories where categories.is_estimated)

union all by name

select
    'skipped' as kind,
    format(
        'Category {}: no price elasticities for {} of its items. An item needs amount in sales, a '
        || 'sale on most days, a price that moves on its own, and a place among elasticity_items.',
        category,
        left_out
    ) as note
from categories
where left_out > 0 and exists (select 1 from categories as others where others.is_estimated)
