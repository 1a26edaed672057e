{{ config(post_hook="{{ shikomi.record_method_run() }}") }}

with

stores as (select * from {{ ref('store_list') }}),

store_days as (select * from {{ ref('store_days') }}),

dates as (select * from {{ ref('run_dates') }}),

days as (select * from {{ ref('today_days') }}),

store_models as (select * from {{ ref('today_models') }}),

items as (select * from {{ ref('today_items') }}),

records as (
    select store_id, max(date) as last_date from {{ ref('shelf_record_days') }}
    group by store_id
),

shelves as (
    select
        items.*,
        bool_or(items.advised_at is not null) over (partition by items.store_id) as has_records
    from items
    inner join dates on items.date = dates.as_of + 1
),

notes as (
    {{ failed_fits(by_store=['today_models', 'today_results']) }}

    union all by name

    select 'today_needs_times' as code, store_id from stores
    where not has_times

    union all by name

    select 'today_not_planned' as code, store_days.store_id
    from store_days
    inner join dates on store_days.date > dates.as_of
    anti join days on store_days.store_id = days.store_id and store_days.date = days.date
    where store_days.is_trading and store_days.has_times

    union all by name

    select distinct 'hours_spread_evenly' as code, items.store_id
    from items
    anti join store_models
        on items.store_id = store_models.store_id and store_models.model is not null

    union all by name

    select distinct
        if(records.last_date is null, 'no_stock_records', 'no_stock_today') as code,
        shelves.store_id,
        json_object('date', shelves.date) as params
    from shelves
    left join records on shelves.store_id = records.store_id
    where not shelves.has_records

    union all by name

    select
        stock_fault as code,
        store_id,
        item_id,
        json_object('hours', {{ setting('stock_stale_hours') }}) as params
    from shelves
    where has_records and stock_fault is not null

    union all by name

    select 'shelf_not_planned' as code, stocked.store_id, stocked.item_id
    from {{ ref('today_shelves') }} as stocked
    anti join shelves on stocked.store_id = shelves.store_id and stocked.item_id = shelves.item_id
    where stocked.stock > 0

    union all by name

    select 'no_production_times' as code, store_id from items
    group by store_id
    having count(ready_times) = 0

    union all by name

    select
        'markdown_assumed' as code,
        json_object(
            'items', count(distinct item_id),
            'lift', round(exp(0.3 * {{ setting('markdown_response') }}), 1)
        ) as params
    from items
    where response_source = 'assumed' and shelf_life_days = 1
    having count(*) > 0 and len({{ setting('markdown_steps') }}) > 0
)

{{ worded('notes') }}
