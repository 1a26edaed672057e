with

decided as not materialized (select * from {{ ref('decided_days') }}),

kitchen as not materialized (select * from {{ ref('kitchen_days') }}),

items as (select * from {{ ref('item_list') }}),

stores as (select * from {{ ref('store_list') }}),

components as (select * from {{ ref('component_list') }}),

needs as (select * from {{ ref('component_days') }}),

uses as (select * from {{ ref('recipe_uses') }}),

recipes as (select * from {{ ref('stg_recipes') }}),

capacity as (select * from {{ ref('stg_capacity') }}),

margins as (select * from {{ ref('item_margins') }}),

dates as (select * from {{ ref('run_dates') }}),

requests as (
    select store_id, item_id, date, file, line from {{ ref('stg_orders') }}
    union all
    select store_id, item_id, date, file, line from {{ ref('stg_overrides') }}
),

coming_requests as (
    select requests.* from requests
    inner join dates on requests.date > dates.as_of
),

store_lines as (
    select store_id, file, line from coming_requests
    union all
    select store_id, file, line from capacity
),

-- These are the lines of the inputs that the plan cannot use, each with the name that is at fault.
strays as (
    select 'unknown_item' as code, item_id as name, file, line from coming_requests
    anti join items on coming_requests.item_id = items.item_id
    union all
    select 'unknown_item' as code, item_id as name, file, line from recipes
    anti join items on recipes.item_id = items.item_id
    anti join components on recipes.item_id = components.component_id
    union all
    select 'request_not_made' as code, item_id as name, file, line from coming_requests
    semi join items on coming_requests.item_id = items.item_id and not items.is_made
    union all
    select 'unknown_kitchen' as code, store_id as name, file, line from store_lines
    where store_id not in (select stores.store_id from stores)
    union all
    select 'capacity_unused' as code, component_id as name, file, line from capacity
    anti join uses on capacity.component_id = uses.component_id
    anti join items on capacity.component_id = items.item_id
    union all
    select 'unknown_component' as code, component_id as name, file, line from recipes
    where
        exists (select 1 from {{ ref('stg_components') }})
        and component_id not in (
            select listed.component_id from {{ ref('stg_components') }} as listed
            union all
            select capacity.component_id from capacity
            union all
            select made.item_id from recipes as made
            union all
            select items.item_id from items
        )
),

notes as (
    {{ failed_fits(
        by_store=['sold_out_days', 'stockout_tests', 'kitchen_plans', 'replayed_shelves']
    ) }}

    union all by name

    select code, json_object('name', name, 'file', file, 'line', min(line)) as params
    from strays
    group by code, name, file

    union all by name

    select
        'over_capacity' as code,
        needs.store_id,
        json_object(
            'component', components.component_name,
            'days', count(*),
            'date', min(needs.date),
            'excess', trim(concat(
                format('{:.6g} ', arg_min(needs.quantity - needs.capacity, needs.date)),
                components.unit
            )),
            'most', format('{:.6g}', max(needs.quantity - needs.capacity))
        ) as params
    from needs
    inner join components on needs.component_id = components.component_id
    where needs.quantity > needs.capacity * 1.000001 + 0.000001
    group by needs.store_id, needs.component_id, components.component_name, components.unit

    union all by name

    select
        'orders_not_covered' as code,
        store_id,
        item_id,
        json_object('dates', list(date order by date)) as params
    from decided
    where quantity + opening_stock < ordered - 0.000001
    group by store_id, item_id

    union all by name

    select
        'made_while_closed' as code,
        kitchen.store_id,
        kitchen.item_id,
        json_object('dates', list(kitchen.date order by kitchen.date)) as params
    from kitchen
    inner join {{ ref('store_open_days') }} as open_days
        on kitchen.store_id = open_days.store_id and kitchen.date = open_days.date
    where not open_days.is_open and greatest(kitchen.ordered, kitchen.override) > 0
    group by kitchen.store_id, kitchen.item_id

    union all by name

    select
        'unusual_quantity' as code,
        store_id,
        item_id,
        json_object(
            'quantity', format('{:.10g}', max(quantity)), 'dates', list(date order by date)
        ) as params
    from decided
    where is_unusual_quantity
    group by store_id, item_id

    union all by name

    select distinct
        if(stock_source = 'plan', 'stock_from_plan', 'stock_unknown') as code, store_id, item_id
    from decided
    where stock_source in ('plan', 'unknown') and forecast > 0

    union all by name

    select
        'lead_not_fixed' as code,
        store_id,
        item_id,
        json_object('dates', list(date order by date)) as params
    from kitchen
    where date <= as_of + lead_days and forecast > 0 and coalesce(override, fixed) is null
    group by store_id, item_id

    union all by name

    select
        'recipe_lacks_costs' as code,
        item_id,
        json_object('components', list(component_id order by component_id)) as params
    from uses
    semi join margins on uses.item_id = margins.item_id and margins.is_cost_from_recipe
    where lacks_cost
    group by item_id

    union all by name

    select distinct 'margin_assumed' as code, store_id, item_id from decided
    where limited_by in ('capacity', 'switching') and expected_profit is null

    union all by name

    select
        'switchers_counted_once' as code,
        rates.store_id,
        rates.item_id,
        json_object(
            'percent', round(100 * sum(rates.switched_share::decimal(9, 4)))::integer,
            'items', list(items.item_name order by items.item_name)
        ) as params
    from {{ ref('switch_rates') }} as rates
    inner join items on rates.other_item_id = items.item_id
    where {{ setting('correct_sold_out') }}
    group by rates.store_id, rates.item_id
    having sum(rates.switched_share) >= 0.005
)

{{ worded('notes') }}
