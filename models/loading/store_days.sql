{%- set totals = [
    'line_count', 'quantity', 'is_trading', 'has_times', 'first_sold_at', 'last_sold_at',
    'line_hash'
] | join(', ') -%}

with

parts as (
    select store_id, date, {{ totals }} from {{ ref('sales_parts') }}
    where not is_shared
    union all
    select store_id, date, {{ totals }} from {{ ref('sales_overlaps') }}
    where not is_repeated
),

days as (
    select
        store_id,
        date,
        bool_or(is_trading) as is_trading,
        bool_or(has_times) as has_times,
        min(first_sold_at) as first_sold_at,
        max(last_sold_at) as last_sold_at,
        hash(sum(line_hash), bool_or(has_times)) as fingerprint,
        sum(line_count)::bigint as line_count,
        sum(quantity) as quantity
    from parts
    where date <= coalesce({{ setting('as_of') }}, date)
    group by store_id, date
),

dates as (
    select date, sum(line_count) as line_count, date - lag(date) over (order by date) as gap
    from days
    group by date
),

-- Gaps of over a year cut the chain's dates into eras, and gaps of over a week into runs.
cut as (
    select
        *,
        count(*) filter (where gap > 366) over (order by date) as era,
        count(*) filter (where gap > 7) over (order by date) as run
    from dates
),

eras as (
    select
        era,
        count(*) as day_count,
        sum(line_count) as line_count,
        min(date) as first_date,
        max(date) as last_date
    from cut
    group by era
),

main_era as (
    select * from eras
    order by day_count desc, line_count desc, abs(last_date - current_date) asc
    limit 1
),

-- Dates far from the main era are left out. They come from a till whose clock was reset, or from a
-- mistyped year.
plausible as (
    select cut.*
    from cut
    inner join eras on cut.era = eras.era
    cross join main_era
    where
        cut.date > main_era.last_date - interval 30 year
        and (
            eras.era = main_era.era
            or (
                eras.day_count > 7
                and eras.first_date < main_era.last_date + interval 5 year
                and eras.last_date > main_era.first_date - interval 5 year
            )
        )
),

-- A run is thin if it has only a few lines. At either end of the sales such a run is left out,
-- whereas a shop that reopens sells a full day's worth.
runs as (
    select
        min(date) as first_date,
        max(date) as last_date,
        sum(line_count) < (select median(days.line_count) from days) / 4
        or (
            sum(line_count) = 1
            and max(gap) > 60 * (select median(usual.gap) from plausible as usual)
        ) as is_thin
    from plausible
    group by run
),

span as (
    select min(first_date) as first_date, max(last_date) as last_date from runs
    where is_thin is not true
),

recent as (
    select plausible.* from plausible
    inner join span on plausible.date between span.last_date - 35 and span.last_date
),

-- These are the recent days without a sale on which the chain would have been expected to trade.
missed_days as (
    select recent.date + 7 * weeks.ahead::integer as missed_date
    from recent
    cross join range(1, 5) as weeks (ahead)
    group by missed_date
    having count(*) >= 3
    except
    select date from recent
    except
    select date::date from {{ input_rows('calendar') }} as entries
    where kind = 'closed' and item_id is null
),

-- A few lines that come after such a day, with no real trade after them, have a wrong date.
stray_end as (
    select min(missed_date) as date from missed_days
    where {{ are_few_lines(
        '(select sum(later.line_count) from recent as later where later.date > missed_date)',
        '(select median(usual.line_count) from recent as usual)',
    ) }}
)

select
    days.*,
    count(*) filter (where days.is_trading) over so_far as day_number,
    hash(sum(hash(days.date, days.fingerprint)) over so_far) as history_fingerprint
from days
semi join plausible on days.date = plausible.date
cross join span
cross join stray_end
where coalesce(days.date between span.first_date and least(span.last_date, stray_end.date), true)
window so_far as (partition by days.store_id order by days.date)
