{{ config(materialized='fingerprinted') }}

{#- The usual day is the mean of this many, the day itself among them. #}
{%- set usual_days = 28 %}
{#- In the estimate for a sold-out day, the usual day has the weight of this share of a day in
    stock. That steadies the estimate for an item that sold out early. #}
{%- set usual_weight = 0.1 %}
{#- A shelf empties when sales come fast by chance, which with few units would inflate demand. So
    the usual day also counts as this many whole units: about right if days vary by a third. #}
{%- set usual_units = 10 %}
{#- A day with less than this share of its trade in stock says nothing about demand. #}
{%- set least_share = 0.05 %}

with

grid as not materialized (
    select * exclude (fingerprint), hash(store_id, item_id) as series_key
    from {{ ref('item_day_grid') }}
),

sold_out as not materialized (select * from {{ ref('sold_out_days') }}),

markdowns as ({{ unadvertised_markdowns() }}),

unbuilt as ({{ unbuilt('demand_days') }}),

starts as (select store_id, min(date) as date from unbuilt group by store_id),

reaches as (
    select grid.series_key, list_min(max(grid.date, {{ usual_days - 1 }})) as date
    from grid
    inner join starts on grid.store_id = starts.store_id and grid.date < starts.date
    group by grid.series_key
),

days as (
    select
        grid.store_id,
        grid.item_id,
        grid.date,
        grid.quantity,
        grid.discount_rate,
        grid.unusual_reason,
        grid.series_key,
        coalesce(markdowns.markdown_quantity, 0) as markdown_quantity,
        markdowns.markdown_rate,
        case
            when grid.learned_quantity is null or grid.unusual_reason = 'too_high'
                then grid.learned_quantity
            else greatest(grid.learned_quantity - coalesce(markdowns.bargain_quantity, 0), 0)
        end as full_price_quantity,
        coalesce(sold_out.sold_out_share, 0) as sold_out_share
    from grid
    inner join starts on grid.store_id = starts.store_id
    left join reaches on grid.series_key = reaches.series_key
    left join sold_out
        on
            grid.store_id = sold_out.store_id
            and grid.item_id = sold_out.item_id
            and grid.date = sold_out.date
    left join markdowns
        on
            grid.store_id = markdowns.store_id
            and grid.item_id = markdowns.item_id
            and grid.date = markdowns.date
    where grid.date >= coalesce(reaches.date, starts.date)
),

usual as (
    select
        series_key,
        date,
        sum(full_price_quantity::decimal(18, 6)) over four_weeks
        / sum(if(full_price_quantity is null, 0, 1 - sold_out_share)::decimal(9, 6)) over four_weeks
            as usual_demand,
        {{ usual_weight }} + if(
            bool_and(quantity = round(quantity)) over four_weeks and usual_demand > 0,
            {{ usual_units }} / usual_demand,
            0
        ) as weight
    from days
    where store_id in (select sold_out.store_id from sold_out)
    window four_weeks as (partition by series_key order by date rows {{ usual_days - 1 }} preceding)
    qualify sold_out_share > 0
)

select
    days.* exclude (series_key),
    case
        when days.sold_out_share = 0 or days.unusual_reason = 'too_high'
            then days.full_price_quantity
        when 1 - days.sold_out_share >= {{ least_share }}
            then round(
                days.full_price_quantity + days.sold_out_share
                * (days.full_price_quantity + usual.weight * usual.usual_demand)
                / (1 - days.sold_out_share + usual.weight),
                4
            )
    end as demand
from days
semi join unbuilt on days.store_id = unbuilt.store_id and days.date = unbuilt.date
left join usual on days.series_key = usual.series_key and days.date = usual.date
