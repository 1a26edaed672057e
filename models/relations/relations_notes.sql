{{ config(post_hook="{{ shikomi.record_method_run() }}") }}

with

stores as (select * from {{ ref('store_list') }}),

items as (select * from {{ ref('item_list') }}),

shelf_days as (select * from {{ ref('shelf_store_days') }}),

shelves as (select * from {{ ref('shelf_outcomes') }}),

stockout_days as (select * from {{ ref('stockout_days') }}),

baskets as (select * from {{ ref('basket_counts') }}),

tests as (select * from {{ ref('pair_tests') }}),

studies as (select store_id, unnest(studies, max_depth := 2) from {{ ref('waste_models') }}),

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

lacks as (
    select
        store_id,
        unnest([
            case
                when not has_records then 'no_shelf_records'
                when not has_readings then 'no_stock_reading'
            end,
            case
                when not (has_readings or has_stockouts) then 'substitutes_need_stock'
                when not has_tests then 'substitutes_need_sell_outs'
            end,
            if(has_receipts, null, 'no_receipts')
        ]) as code
    from coverage
),

-- If every store lacks the same thing, one note without a store says so.
skipped as (
    select distinct
        if(count(*) over (partition by code) = (select count(*) from stores), null, store_id)
            as store_id,
        code
    from lacks
    where code is not null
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

estimated as (select category from systems where len(elasticities) > 0),

omissions as (select category, unnest(omissions) as omission from systems),

omitted_items as (
    select omissions.category, omissions.omission['code'] as code, items.item_name
    from omissions
    inner join items on omissions.omission['item_id'] = items.item_id
),

notes as (
    select * from skipped

    union all by name

    {{ failed_fits(
        by_store=['waste_models', 'waste_scores', 'stock_tests', 'stockout_tests'],
        for_chain=['demand_systems'],
    ) }}

    union all by name

    select distinct
        'stock_hour_used' as code,
        shelf_days.store_id,
        json_object('hour', hour(shelf_days.read_at)) as params
    from shelf_days
    semi join shelf_counts on shelf_days.store_id = shelf_counts.store_id

    union all by name

    select
        'stock_hour_not_reached' as code,
        shelf_days.store_id,
        json_object('date', min(shelf_days.date)) as params
    from shelf_days
    inner join shelf_counts on shelf_days.store_id = shelf_counts.store_id
    where not shelf_days.is_complete and shelf_days.date > shelf_counts.last_date
    group by shelf_days.store_id

    union all by name

    select 'waste_from_unsold' as code, store_id, json_object('days', unsold) as params
    from shelf_counts
    where unsold > 0

    union all by name

    select 'stock_overdrawn' as code, store_id, json_object('days', overdrawn) as params
    from shelf_counts
    where overdrawn > 0

    union all by name

    select distinct 'no_waste_model' as code, shelves.store_id, shelves.item_id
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

    select 'no_elasticities' as code
    where not exists (select 1 from estimated)

    union all by name

    select
        code,
        json_object(
            'category', category, 'count', count(*), 'items', list(item_name order by item_name)
        ) as params
    from omitted_items
    group by code, category
)

{{ worded('notes') }}
