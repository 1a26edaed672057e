{%- set monthly = {
    'receipts': 'item_months.receipts',
    'shares': 'item_months.receipts / month_totals.receipts',
    'days': 'sign(item_months.receipts) * month_totals.days',
} -%}

with

unmade as (select item_id from {{ ref('item_list') }} where not is_made),

counts as (
    select counts.* from {{ ref('basket_counts') }} as counts
    anti join unmade on counts.item_id = unmade.item_id
    anti join unmade as others on counts.other_item_id = others.item_id
),

-- A receipt counts once whatever it holds, but its units could be a typing error or a bulk order.
learned as (
    select store_id, item_id, sum(coalesce(learned_quantity, quantity)) as quantity
    from {{ ref('item_day_grid') }}
    group by all
),

months as (
    select store_id, date_trunc('month', date)::date as date, count(*) as days
    from {{ ref('store_days') }}
    where is_trading
    group by all
),

month_totals as (
    select counts.store_id, counts.date, counts.receipts, months.days
    from counts
    inner join months on counts.store_id = months.store_id and counts.date = months.date
    where counts.item_id is null and counts.receipts > 0
),

item_months as (select * from counts where item_id = other_item_id),

store_totals as (
    select store_id, sum(receipts) as receipts from month_totals group by store_id
),

item_totals as (
    select
        item_months.store_id,
        item_months.item_id,
        sum(item_months.receipts) as receipts,
        least(sum(item_months.quantity)::double, nullif(any_value(learned.quantity), 0))
        / sum(item_months.receipts) as units_per_receipt,
        count(*) over (partition by item_months.store_id) as store_items
    from item_months
    left join learned
        on item_months.store_id = learned.store_id and item_months.item_id = learned.item_id
    group by item_months.store_id, item_months.item_id
),

pairs as (
    select store_id, item_id, other_item_id, sum(receipts) as receipts
    from counts
    where item_id < other_item_id
    group by all
),

item_series as (
    select
        item_totals.store_id,
        item_totals.item_id,
        {%- for name, value in monthly.items() %}
        list(coalesce({{ value }}, 0)::double order by month_totals.date) as {{ name }},
        {%- endfor %}
        list((item_months.receipts is not null)::double order by month_totals.date) as is_sold
    from item_totals
    inner join month_totals on item_totals.store_id = month_totals.store_id
    left join item_months
        on
            item_totals.store_id = item_months.store_id
            and item_totals.item_id = item_months.item_id
            and month_totals.date = item_months.date
    group by item_totals.store_id, item_totals.item_id
),

-- Chance is worked out month by month: two summer items are not a pair for sharing a season.
by_chance as (
    select
        pairs.*,
        list_dot_product(own.receipts, other.shares) as expected,
        list_dot_product(own.days, other.is_sold) as days
    from pairs
    inner join item_series as own on pairs.store_id = own.store_id and pairs.item_id = own.item_id
    inner join item_series as other
        on pairs.store_id = other.store_id and pairs.other_item_id = other.item_id
),

-- This is the signed root of the Poisson deviance, with half a receipt taken off as a continuity
-- correction.
scores as (
    select
        *,
        receipts - 0.5 as seen,
        sign(seen - expected)
        * sqrt(greatest(2 * (seen * ln(seen / expected) - seen + expected), 0)) as z
    from by_chance
),

-- The normal tail by Börjesson and Sundberg's formula, which stays within 0.3% however far out.
tests as (
    select
        scores.*,
        item_totals.store_items * (item_totals.store_items - 1) / 2 as possible_pairs,
        exp(-scores.z * scores.z / 2) / sqrt(2 * pi())
        / (0.661 * abs(scores.z) + 0.339 * sqrt(scores.z * scores.z + 5.51)) as tail,
        if(scores.z > 0, tail, 1 - tail) as p_value
    from scores
    inner join item_totals
        on scores.store_id = item_totals.store_id and scores.item_id = item_totals.item_id
),

tested as ({{ with_q_values('tests', 'store_id', 'possible_pairs') }}),

-- By lift, two rare items that met once would come first. The deviance weighs the count too.
ranked as (
    select
        *,
        row_number() over (
            partition by store_id
            order by receipts = 1 asc, round(z, 6) desc, item_id asc, other_item_id asc
        ) as rank
    from tested
),

both_orders as (
    select * from ranked
    union all
    select * replace (other_item_id as item_id, item_id as other_item_id) from ranked
)

select
    both_orders.store_id,
    both_orders.item_id,
    both_orders.other_item_id,
    both_orders.receipts::bigint as receipts,
    both_orders.receipts / own.receipts as confidence,
    both_orders.receipts * store_totals.receipts / (own.receipts * other.receipts) as lift,
    both_orders.expected as expected_receipts,
    (both_orders.receipts - both_orders.expected) * own.units_per_receipt / both_orders.days
        as extra_units,
    both_orders.q_value,
    both_orders.rank::integer as rank
from both_orders
inner join store_totals on both_orders.store_id = store_totals.store_id
inner join item_totals as own
    on both_orders.store_id = own.store_id and both_orders.item_id = own.item_id
inner join item_totals as other
    on both_orders.store_id = other.store_id and both_orders.other_item_id = other.item_id
