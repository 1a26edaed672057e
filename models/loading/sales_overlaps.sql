{{ config(materialized='fingerprinted') }}

with

sales as not materialized (
    select * replace ({{ store_or_default() }} as store_id) from {{ ref('sales_lines') }}
),

unbuilt as ({{ unbuilt('sales_parts') }}),

-- Exports that repeat whole days are settled by their hashes, without reading a line.
parts as (
    select
        *,
        row_number() over (partition by store_id, date, line_hash order by recency desc) > 1
            as is_copy
    from unbuilt
    where is_shared
),

rivals as (
    select *, dense_rank() over (order by store_id, date) as day_id
    from parts
    where not is_copy
    qualify count(*) over (partition by store_id, date) > 1
),

lines as not materialized (
    select
        sales.* exclude (store_id, date, file),
        rivals.day_id,
        rivals.recency,
        hash(sales.item_id, sales.sold_at, sales.quantity, sales.amount, sales.discount_rate)
            as content
    from sales
    inner join rivals
        on
            sales.file_id = rivals.file_id
            and sales.store_id = rivals.store_id
            and sales.date = rivals.date
            -- This condition changes no result, but it lets DuckDB skip most of the ledger.
            and sales.sold_at between rivals.first_sold_at and rivals.last_sold_at
),

-- A receipt that stands in several files comes from the newest.
shared_receipts as (
    select day_id, receipt_id, max(recency) as newest
    from lines
    where receipt_id is not null
    group by day_id, receipt_id
    having min(recency) < max(recency)
),

receipt_lines as (
    select
        lines.day_id,
        lines.file_id,
        lines.line,
        lines.recency < shared_receipts.newest as is_replaced,
        max(lines.recency) over (partition by lines.day_id, lines.receipt_id, lines.content)
        < shared_receipts.newest as is_changed
    from lines
    inner join shared_receipts
        on lines.day_id = shared_receipts.day_id and lines.receipt_id = shared_receipts.receipt_id
),

-- Lines without a receipt are matched one to one, since equal lines in one file are real sales.
numbered as (
    select
        day_id,
        file_id,
        line,
        recency,
        item_id,
        sold_at,
        content,
        receipt_id is null as is_loose,
        row_number() over (
            partition by day_id, file_id, content order by receipt_id nulls first, line
        ) as occurrence
    from lines
    where day_id in (
        select loose.day_id from lines as loose
        where loose.receipt_id is null
    )
),

spans as (
    select
        day_id,
        file_id,
        count(*) filter (where is_loose) as loose_count,
        min(sold_at) as first_sold_at,
        max(sold_at) as last_sold_at
    from numbered
    group by day_id, file_id
),

matches as (
    select
        own.day_id,
        own.file_id,
        own.line,
        own.sold_at,
        other.file_id as other_file_id,
        own.recency < other.recency as is_older
    from numbered as own
    inner join numbered as other
        on
            own.day_id = other.day_id
            and own.content = other.content
            and own.occurrence = other.occurrence
            and own.file_id <> other.file_id
    where own.is_loose
),

pairs as (
    select
        matches.day_id,
        matches.file_id,
        matches.other_file_id,
        matches.is_older,
        count(*) = any_value(own.loose_count) as is_covered,
        min(matches.sold_at) < max(matches.sold_at) as shares_a_stretch,
        greatest(any_value(own.first_sold_at), any_value(other.first_sold_at)) as shared_from,
        least(any_value(own.last_sold_at), any_value(other.last_sold_at)) as shared_until
    from matches
    inner join spans as own on matches.day_id = own.day_id and matches.file_id = own.file_id
    inner join spans as other
        on matches.day_id = other.day_id and matches.other_file_id = other.file_id
    group by matches.day_id, matches.file_id, matches.other_file_id, matches.is_older
),

-- A file adds nothing to a day if another file has all of its lines. If each has all of the
-- other's, the newer one counts.
covered as (
    select distinct own.day_id, own.file_id
    from pairs as own
    left join pairs as other
        on
            own.day_id = other.day_id
            and own.file_id = other.other_file_id
            and own.other_file_id = other.file_id
    where own.is_covered and (own.is_older or other.is_covered is not true)
),

-- Two exports overlap in time if the newer has every line of the older while both run. Two tills
-- do not, though they may ring up the same thing in the same minute.
overlapping as (
    select pairs.day_id, pairs.file_id, pairs.other_file_id
    from pairs
    anti join covered on pairs.day_id = covered.day_id and pairs.other_file_id = covered.file_id
    where pairs.is_older and pairs.shares_a_stretch
    except
    select pairs.day_id, pairs.file_id, pairs.other_file_id
    from pairs
    inner join numbered on pairs.day_id = numbered.day_id and pairs.file_id = numbered.file_id
    anti join matches
        on
            numbered.file_id = matches.file_id
            and numbered.line = matches.line
            and pairs.other_file_id = matches.other_file_id
    where
        pairs.is_older
        and numbered.is_loose
        and numbered.sold_at > pairs.shared_from
        and numbered.sold_at < pairs.shared_until
),

repeated as (
    select day_id, file_id, line, is_changed from receipt_lines
    where is_replaced
    union
    select numbered.day_id, numbered.file_id, numbered.line, false as is_changed
    from numbered
    inner join covered on numbered.day_id = covered.day_id and numbered.file_id = covered.file_id
    where numbered.is_loose
    union
    select matches.day_id, matches.file_id, matches.line, false as is_changed
    from matches
    inner join overlapping
        on
            matches.day_id = overlapping.day_id
            and matches.file_id = overlapping.file_id
            and matches.other_file_id = overlapping.other_file_id
),

left_out as (
    select
        day_id,
        file_id,
        list(line order by line) as repeated_lines,
        count(*) filter (where is_changed) as changed_count
    from repeated
    group by day_id, file_id
),

counted as (
    select lines.day_id, lines.file_id, {{ line_totals() }}
    from lines
    anti join repeated on lines.file_id = repeated.file_id and lines.line = repeated.line
    group by lines.day_id, lines.file_id
),

-- These lines have the same item and time as a line of a newer file. Both count, but the newer may
-- be a correction that was saved under another name, so they get a warning.
lookalikes as (
    select numbered.day_id, numbered.file_id
    from numbered
    anti join repeated on numbered.file_id = repeated.file_id and numbered.line = repeated.line
    window moment as (partition by numbered.day_id, numbered.item_id, numbered.sold_at)
    qualify
        bool_or(numbered.is_loose) over moment
        and numbered.recency < max(numbered.recency) over moment
),

doubts as (select day_id, file_id, count(*) as lookalike_count from lookalikes group by all)

select
    parts.store_id,
    parts.date,
    parts.file_id,
    parts.is_copy or (rivals.day_id is not null and counted.day_id is null) as is_repeated,
    if(counted.day_id is not null, left_out.repeated_lines, null) as repeated_lines,
    coalesce(left_out.changed_count, 0) as changed_count,
    coalesce(doubts.lookalike_count, 0) as lookalike_count,
    {%- for name in [
        'line_count', 'quantity', 'is_trading', 'has_times', 'first_sold_at', 'last_sold_at',
        'line_hash'
    ] %}
    coalesce(counted.{{ name }}, parts.{{ name }}) as {{ name }}{% if not loop.last %},{% endif %}
    {%- endfor %}
from parts
left join rivals
    on
        parts.file_id = rivals.file_id
        and parts.store_id = rivals.store_id
        and parts.date = rivals.date
left join counted on rivals.day_id = counted.day_id and rivals.file_id = counted.file_id
left join left_out on rivals.day_id = left_out.day_id and rivals.file_id = left_out.file_id
left join doubts on rivals.day_id = doubts.day_id and rivals.file_id = doubts.file_id
