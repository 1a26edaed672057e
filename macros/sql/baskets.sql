{#- Pairing lines takes far more memory than they do, and spills badly. So `basket_counts` takes a
    batch of store-months, and its post-hook takes the rest, a batch at a time. -#}

{% macro basket_batch_lines() -%}
    {{ var('basket_batch_lines', 4000000) }}
{%- endmacro %}


{% macro count_remaining_baskets() -%}
    {%- set unbuilt -%}
        select known.* from {{ ref('basket_months') }} as known
        anti join {{ this }} as built
            on known.store_id = built.store_id and known.date = built.date
    {%- endset -%}
    {%- if execute -%}
        {%- set lines = run_query('select coalesce(sum(line_count), 0) from (' ~ unbuilt ~ ')') -%}
        {%- for _ in range(0, lines[0][0] | int, basket_batch_lines() | int) %}
            insert into {{ this }} by name ({{ count_baskets(unbuilt) }});
        {%- endfor -%}
    {%- endif -%}
{%- endmacro %}


{#- The rows of `basket_counts` for the first batch of the months that the query `unbuilt` gives. -#}
{% macro count_baskets(unbuilt) -%}
    with

    months as (
        select * from ({{ unbuilt }})
        window earlier as (order by date, store_id rows between unbounded preceding and 1 preceding)
        qualify coalesce(sum(line_count) over earlier, 0) < {{ basket_batch_lines() }}
    ),

    sales as ({{ sales_since('months') }}),

    days as (select * from {{ ref('store_days') }}),

    due_days as (
        select days.store_id, days.date, months.date as month
        from days
        inner join months
            on days.store_id = months.store_id and date_trunc('month', days.date) = months.date
    ),

    -- Tills start their numbers again, so a receipt is a number within a store and day.
    lines as (
        select
            sales.store_id,
            due_days.month,
            hash(sales.date, sales.receipt_id) as receipt,
            sales.item_id,
            sum(sales.quantity) as quantity
        from sales
        inner join due_days on sales.store_id = due_days.store_id and sales.date = due_days.date
        where sales.receipt_id is not null and sales.quantity > 0
        group by all
    ),

    counts as (
        select
            lines.store_id,
            lines.month,
            lines.item_id,
            others.item_id as other_item_id,
            count(*) as receipts,
            sum(lines.quantity) as quantity
        from lines
        inner join lines as others
            on
                lines.store_id = others.store_id
                and lines.receipt = others.receipt
                and lines.item_id <= others.item_id
        group by all
        union all by name
        select store_id, month, count(distinct receipt) as receipts from lines
        group by all
    )

    -- A month without receipts keeps an empty row, so that it is not read again.
    select
        months.store_id,
        months.date,
        counts.item_id,
        counts.other_item_id,
        coalesce(counts.receipts, 0) as receipts,
        counts.quantity::decimal(18, 6) as quantity,
        months.fingerprint
    from months
    left join counts on months.store_id = counts.store_id and months.date = counts.month
{%- endmacro %}
