with

tests as (select * from {{ ref('pair_tests') }}),

baskets as (select * from {{ ref('basket_tests') }}),

studies as (select store_id, unnest(studies, max_depth := 2) from {{ ref('waste_models') }}),

switches as (select * from {{ ref('switch_rates') }}),

stores as (select * from {{ ref('store_list') }}),

items as (select * from {{ ref('item_list') }}),

shap as (select store_id, item_id, unnest(pairs, recursive := true) from studies),

paper_signs as (
    select
        *,
        if(
            importance >= {{ setting('paper_importance') }}
            and abs(correlation) >= {{ setting('paper_correlation') }},
            sign(correlation),
            0
        ) as paper_sign
    from shap
),

sold_together as (
    select * from baskets
    where
        q_value <= {{ setting('relation_fdr') }}
        and receipts >= {{ setting('co_purchase_receipts') }}
        and receipts >= {{ setting('co_purchase_lift') }} * expected_receipts
),

findings as (
    select
        tests.store_id,
        tests.item_id,
        tests.other_item_id,
        tests.method,
        tests.evidence,
        tests.effect,
        tests.q_value,
        tests.days_out,
        case
            when tests.q_value > {{ setting('relation_fdr') }} then 0
            when tests.effect > 0 or sold_together.item_id is not null then sign(tests.effect)
            -- Sales also fall when both items run out and only one of them is recorded. So where
            -- there are receipts, they must confirm a co-purchase.
            when tests.store_id in (select baskets.store_id from baskets) then 0
            else sign(tests.effect)
        end as sign
    from tests
    left join sold_together
        on
            tests.store_id = sold_together.store_id
            and tests.item_id = sold_together.item_id
            and tests.other_item_id = sold_together.other_item_id
    union all by name
    select
        store_id,
        item_id,
        other_item_id,
        'receipts' as method,
        'receipts' as evidence,
        round(-extra_units, 4) as effect,
        q_value,
        -1 as sign
    from sold_together
),

-- A test that finds a relation goes before one that finds none. The hourly test goes before that
-- of the hours after the stock reading, since its effect covers the whole day.
chosen as (
    select * from findings
    qualify row_number() over (
        partition by store_id, item_id, other_item_id
        order by sign = 0, list_position(['hourly', 'after_reading', 'receipts'], method)
    ) = 1
),

pairs as (
    select
        coalesce(chosen.store_id, paper_signs.store_id) as store_id,
        coalesce(chosen.item_id, paper_signs.item_id) as item_id,
        coalesce(chosen.other_item_id, paper_signs.other_item_id) as other_item_id,
        chosen.* exclude (store_id, item_id, other_item_id),
        paper_signs.correlation,
        paper_signs.importance,
        paper_signs.paper_sign
    from chosen
    full join paper_signs
        on
            chosen.store_id = paper_signs.store_id
            and chosen.item_id = paper_signs.item_id
            and chosen.other_item_id = paper_signs.other_item_id
)

select
    pairs.store_id,
    stores.store_name,
    pairs.item_id,
    items.item_name,
    pairs.other_item_id,
    other_items.item_name as other_item_name,
    {%- for prefix in ['', 'paper_'] %}
    case
        when pairs.{{ prefix }}sign > 0 and reverse.{{ prefix }}sign > 0 then 'competing'
        when pairs.{{ prefix }}sign > 0 then 'substitute'
        when pairs.{{ prefix }}sign < 0 then 'co_purchase'
        else 'none'
    end as {{ prefix }}relation,
    {%- endfor %}
    pairs.correlation,
    pairs.importance,
    pairs.effect,
    pairs.q_value,
    pairs.evidence,
    pairs.days_out,
    switches.switch_rate,
    switches.switch_rate_error
from pairs
left join pairs as reverse
    on
        pairs.store_id = reverse.store_id
        and pairs.item_id = reverse.other_item_id
        and pairs.other_item_id = reverse.item_id
left join switches
    on
        pairs.store_id = switches.store_id
        and pairs.item_id = switches.item_id
        and pairs.other_item_id = switches.other_item_id
left join stores on pairs.store_id = stores.store_id
left join items on pairs.item_id = items.item_id
left join items as other_items on pairs.other_item_id = other_items.item_id
