with

parts as (select * from {{ ref('sales_parts') }}),

days as (select * from {{ ref('store_days') }}),

last_days as (select * from {{ ref('last_store_days') }}),

freshness as (select * from {{ ref('store_freshness') }}),

dates as (select * from {{ ref('run_dates') }}),

odd_parts as (
    select parts.*, 'stray_dates' as code
    from parts
    anti join days on parts.store_id = days.store_id and parts.date = days.date
    where parts.date <= coalesce({{ setting('as_of') }}, parts.date)
    union all
    select parts.*, 'day_doubtful' as code
    from parts
    inner join dates on parts.date = dates.last_date
    where exists (
        select 1 from days
        where days.is_trading and days.date > dates.as_of and days.date < dates.last_date
    )
),

first_lines as (
    select lines.file_id, lines.date, min(lines.file) as file, min(lines.line) as line
    from {{ ref('sales_lines') }} as lines
    semi join odd_parts on lines.file_id = odd_parts.file_id and lines.date = odd_parts.date
    group by lines.file_id, lines.date
),

odd_days as (
    select
        odd_parts.code,
        odd_parts.store_id,
        list(distinct odd_parts.date order by odd_parts.date) as dates,
        sum(odd_parts.line_count)::bigint as line_count,
        min((odd_parts.date, first_lines.file, first_lines.line)) as place
    from odd_parts
    inner join first_lines
        on odd_parts.file_id = first_lines.file_id and odd_parts.date = first_lines.date
    group by odd_parts.code, odd_parts.store_id, year(odd_parts.date)
),

notes as (
    select
        odd_days.code,
        odd_days.store_id,
        json_object(
            'dates', odd_days.dates,
            'lines', odd_days.line_count,
            'date', odd_days.place[1],
            'file', odd_days.place[2],
            'line', odd_days.place[3],
            'as_of', dates.as_of
        ) as params
    from odd_days
    cross join dates

    union all by name

    select 'day_part_loaded' as code, json_object('date', last_date, 'as_of', as_of) as params
    from dates
    where last_date > as_of

    union all by name

    select
        if(last_days.date > freshness.last_complete_date, 'store_cut_short', 'store_late') as code,
        freshness.store_id,
        json_object(
            'last_complete_date', freshness.last_complete_date,
            'as_of', dates.as_of,
            'last_sold_at', last_days.last_sold_at
        ) as params
    from freshness
    inner join last_days on freshness.store_id = last_days.store_id
    cross join dates
    where freshness.is_late
)

{{ worded('notes') }}
