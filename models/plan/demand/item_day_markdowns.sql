{{ config(materialized='fingerprinted') }}

{#- A markdown takes off at least this share, or the smaller one if it ends the item's day. #}
{%- set least_rate, least_closing_rate = 0.3, 0.15 %}
{#- A day with more than this share of its units reduced is an offer, and no markdown. #}
{%- set most_share = 0.8 %}

with

days as ({{ unbuilt('store_days') }}),

hours as not materialized (
    select
        item_hours.*,
        days.has_times,
        item_hours.gross_quantity - item_hours.reduced_quantity as full_price_quantity
    from {{ ref('item_hours') }} as item_hours
    inner join days on item_hours.store_id = days.store_id and item_hours.date = days.date
),

reduced_days as (select distinct store_id, item_id, date from hours where reduced_quantity > 0),

markdowns as (
    select
        hours.store_id,
        hours.item_id,
        hours.date,
        sum(hours.reduced_quantity)::double as markdown_quantity,
        round(sum(hours.discounted_quantity)::double / markdown_quantity, 6) as markdown_rate,
        sum(hours.full_price_quantity)::double as full_price_total,
        min(hours.hour) filter (where hours.reduced_quantity > 0) as first_hour,
        bool_or(hours.has_times)
        and max(hours.hour) filter (where hours.full_price_quantity > 0) <= first_hour
            as is_at_closing
    from hours
    semi join reduced_days
        on
            hours.store_id = reduced_days.store_id
            and hours.item_id = reduced_days.item_id
            and hours.date = reduced_days.date
    group by hours.store_id, hours.item_id, hours.date
    having
        markdown_rate >= if(is_at_closing, {{ least_closing_rate }}, {{ least_rate }})
        and markdown_quantity <= {{ most_share }} * (markdown_quantity + full_price_total)
),

store_hours as (
    select hours.store_id, hours.date, hours.hour, sum(hours.full_price_quantity) as quantity
    from hours
    semi join markdowns on hours.store_id = markdowns.store_id and hours.date = markdowns.date
    group by all
),

-- The share of the store's full-price trade that was done by the middle of each hour.
progress as (
    select
        *,
        (sum(quantity) over (partition by store_id, date order by hour) - quantity / 2)
        / nullif(sum(quantity) over (partition by store_id, date), 0) as share
    from store_hours
)

select
    markdowns.store_id,
    markdowns.item_id,
    markdowns.date,
    markdowns.markdown_quantity,
    markdowns.markdown_rate,
    -- Some of those who came after the markdown would have paid the full price.
    round(markdowns.markdown_quantity - least(
        if(
            markdowns.is_at_closing and progress.share > 0,
            markdowns.full_price_total * (1 / progress.share - 1),
            0
        ),
        markdowns.markdown_quantity
    ), 4) as bargain_quantity
from markdowns
left join progress
    on
        markdowns.store_id = progress.store_id
        and markdowns.date = progress.date
        and markdowns.first_hour = progress.hour
