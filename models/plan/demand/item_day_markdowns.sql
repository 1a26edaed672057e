{{ config(materialized='fingerprinted') }}

{#- A smaller change of price is rounding, or a few shoppers' coupons. #}
{%- set least_cut, deepest_cut = 0.045, 0.9 %}
{#- Units with this much off are a markdown at any time of day, beside others at full price. #}
{%- set deep_rate = 0.3 %}
{#- On a day with more than this share of its units reduced, the reduced sales are its demand. #}
{%- set most_share = 0.8 %}

with

days as ({{ unbuilt('store_days') }}),

hours as not materialized (
    select
        item_hours.*,
        days.has_times,
        item_hours.gross_quantity - item_hours.reduced_quantity as full_price_quantity,
        -- A return would distort the hour's mean price.
        if(
            item_hours.quantity = item_hours.gross_quantity and item_hours.amount > 0,
            item_hours.amount::double / nullif(item_hours.quantity, 0),
            null
        ) as unit_price
    from {{ ref('item_hours') }} as item_hours
    inner join days on item_hours.store_id = days.store_id and item_hours.date = days.date
),

uneven_days as (
    select store_id, item_id, date, bool_or(reduced_quantity > 0) as is_stated
    from hours
    where reduced_quantity > 0 or (has_times and unit_price is not null)
    group by store_id, item_id, date
    having is_stated or min(unit_price) <= (1 - {{ least_cut }}) * max(unit_price)
),

cuts as (
    select
        hours.*,
        uneven_days.is_stated,
        if(
            uneven_days.is_stated,
            1 - hours.discounted_quantity::double / nullif(hours.gross_quantity, 0),
            hours.unit_price
        ) as price,
        1 - price / nullif(first_value(price ignore nulls) over (
            partition by hours.store_id, hours.item_id, hours.date order by hours.hour
        ), 0) as cut
    from hours
    inner join uneven_days
        on
            hours.store_id = uneven_days.store_id
            and hours.item_id = uneven_days.item_id
            and hours.date = uneven_days.date
),

-- A markdown is a cut from the day's first price that lasts to the last sale. So a promotion or a
-- new price is none.
marks as (
    select
        *,
        {{ hour_number('date', 'hour') }} as hour_number,
        round(least(cut, {{ deepest_cut }}), 6) as markdown,
        has_times and cut is not null and min(cut) over (
            partition by store_id, item_id, date order by hour desc
        ) >= {{ least_cut }} as is_marked
    from cuts
),

markdowns as (
    select
        store_id,
        item_id,
        date,
        is_stated,
        list(struct_pack(hour := hour_number, markdown) order by hour)
        filter (where is_marked) as marked_hours,
        count(*) filter (where abs(cut) >= {{ least_cut }} and not is_marked) as stray_hours,
        sum(reduced_quantity)::double as reduced_total,
        sum(full_price_quantity)::double as full_price_total,
        round(sum(discounted_quantity)::double / nullif(reduced_total, 0), 6) as markdown_rate,
        if(reduced_total <= {{ most_share }} * (reduced_total + full_price_total), reduced_total, 0)
            as markdown_quantity,
        markdown_quantity > 0 and markdown_rate >= {{ deep_rate }} as is_deep,
        min(hour) filter (where reduced_quantity > 0) as first_hour,
        bool_or(has_times) and max(hour) filter (where full_price_quantity > 0) <= first_hour
            as is_all_reduced
    from marks
    group by store_id, item_id, date, is_stated
    having is_deep or marked_hours is not null or stray_hours > 0
),

store_hours as (
    select hours.store_id, hours.date, hours.hour, sum(hours.full_price_quantity) as quantity
    from hours
    semi join markdowns
        on
            hours.store_id = markdowns.store_id
            and hours.date = markdowns.date
            and markdowns.is_stated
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
    markdowns.is_stated,
    markdowns.is_deep,
    markdowns.marked_hours,
    markdowns.stray_hours,
    markdowns.markdown_quantity,
    markdowns.markdown_rate,
    -- Some of those who came after the markdown would have paid the full price, and the more so the
    -- smaller it was.
    round(least(
        greatest(markdowns.markdown_quantity - if(
            markdowns.is_all_reduced and progress.share > 0,
            markdowns.full_price_total * (1 / progress.share - 1),
            0
        ), 0),
        markdowns.markdown_quantity * markdowns.markdown_rate / {{ deep_rate }}
    ), 4) as bargain_quantity
from markdowns
left join progress
    on
        markdowns.store_id = progress.store_id
        and markdowns.date = progress.date
        and markdowns.first_hour = progress.hour
