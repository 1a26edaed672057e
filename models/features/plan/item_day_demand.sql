{#- The usual day counts as much as this share of a day seen, which steadies early sell-outs. #}
{%- set usual_weight = 0.1 %}
{#- A shelf empties when sales come fast by chance, which with few units would inflate demand. So
    the usual day also counts as this many whole units: about right if days vary by a third. #}
{%- set usual_units = 10 %}
{#- A day with less than this share of its trade in stock says nothing about demand. #}
{%- set least_share = 0.05 %}

with

grid as (select * from {{ ref('item_day_grid') }}),

sold_out as (select * from {{ ref('sold_out_days') }}),

freshness as (select * from {{ ref('store_freshness') }}),

days as (
    select
        grid.store_id,
        grid.item_id,
        grid.date,
        grid.quantity,
        hash(grid.store_id, grid.item_id) as series_key,
        coalesce(sold_out.sold_out_share, 0) as sold_out_share
    from grid
    inner join freshness on grid.store_id = freshness.store_id
    left join sold_out
        on
            grid.store_id = sold_out.store_id
            and grid.item_id = sold_out.item_id
            and grid.date = sold_out.date
    where grid.date <= freshness.last_complete_date
),

usual as (
    select
        series_key,
        date,
        sum(quantity::decimal(18, 6)) over four_weeks
        / sum((1 - sold_out_share)::decimal(9, 6)) over four_weeks as usual_demand,
        {{ usual_weight }} + if(
            bool_and(quantity = round(quantity)) over four_weeks and usual_demand > 0,
            {{ usual_units }} / usual_demand,
            0
        ) as weight
    from days
    where store_id in (select sold_out.store_id from sold_out)
    window four_weeks as (partition by series_key order by date rows 27 preceding)
    qualify sold_out_share > 0
)

select
    days.* exclude (series_key),
    case
        when days.sold_out_share = 0 then days.quantity
        when 1 - days.sold_out_share >= {{ least_share }}
            then round(
                days.quantity + days.sold_out_share
                * (days.quantity + usual.weight * usual.usual_demand)
                / (1 - days.sold_out_share + usual.weight),
                4
            )
    end as demand
from days
left join usual on days.series_key = usual.series_key and days.date = usual.date
