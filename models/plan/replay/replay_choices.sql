{#- Kitchens that go by the four-week mean usually add this margin to it. #}
{%- set margin = 0.1 %}

with

items as (select * from {{ ref('item_list') }}),

margins as (select * from {{ ref('item_margins') }}),

made as (
    select store_id, item_id, date, sum(quantity)::double as quantity
    from {{ ref('stg_production') }}
    group by all
),

first_sales as (
    select store_id, item_id, min(date) as date from {{ ref('item_days') }}
    where quantity > 0
    group by all
),

days as (
    select
        replay.store_id,
        replay.item_id,
        replay.origin,
        replay.date,
        replay.forecast,
        replay.quantity,
        replay.batch_size,
        replay.service_level,
        replay.four_week_mean,
        replay.date - 7 * ((replay.horizon + 6) // 7) >= first_sales.date as has_same_weekday,
        replay.demand,
        -- Stock must also get through a day whose demand is not known.
        coalesce(replay.demand, replay.forecast) as demand_or_forecast,
        replay.is_sold_out,
        replay.is_from_run,
        items.shelf_life_days,
        items.lead_days,
        margins.price,
        margins.cost,
        margins.recovery
    from {{ ref('replay_forecasts') }} as replay
    inner join items on replay.item_id = items.item_id
    inner join margins on replay.store_id = margins.store_id and replay.item_id = margins.item_id
    inner join {{ ref('run_dates') }} as dates on replay.date <= dates.as_of
    left join first_sales
        on replay.store_id = first_sales.store_id and replay.item_id = first_sales.item_id
    where replay.horizon = items.lead_days + 1
)

select *, 'plan' as policy from days

union all by name

-- An item has no four-week mean in its first week, and no kitchen would make nothing for that
-- reason. So the rule of the mean takes the plan's quantity in that week.
select
    * replace (
        if(has_same_weekday, four_week_mean, forecast) as forecast,
        if(
            has_same_weekday,
            round(round({{ 1 + margin }} * four_week_mean / batch_size) * batch_size, 6),
            quantity
        ) as quantity
    ),
    'four_week_mean' as policy
from days

union all by name

select days.* replace (null as forecast, coalesce(made.quantity, 0) as quantity), 'shop' as policy
from days
left join made
    on days.store_id = made.store_id and days.item_id = made.item_id and days.date = made.date
-- An item that keeps need not be made every day.
qualify
    max(made.date) over (partition by days.store_id, days.item_id order by days.date)
    > days.date - days.shelf_life_days
