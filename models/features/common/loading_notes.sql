with

log as (select * from {{ ref('load_log') }}),

file_days as (select * from {{ ref('sales_file_days') }}),

shared_days as (select * from {{ ref('sales_overlaps') }}),

days as (select * from {{ ref('loaded_store_days') }}),

last_days as (select * from {{ ref('last_store_days') }}),

freshness as (select * from {{ ref('store_freshness') }}),

dates as (select * from {{ ref('run_dates') }}),

files as ({{ loaded_files() }}),

paths as (select * from {{ source('ledger', 'paths') }}),

-- One note stands for a thousand nightly files that have the same thing to say.
file_notes as (
    select 'skipped' as kind, file, note from log
    where status = 'ignored'
    union all
    select 'info' as kind, file, unnest((details -> 'notes')::varchar[]) as note from files
    union all
    select 'warning' as kind, file, 'Some rows could not be read: see rejected_rows.' as note
    from files
    where rows_rejected > 0
    union all
    select
        'warning' as kind,
        paths.file,
        format(
            'It replaced a version that ran from {} to {}, and those rows are gone. To keep the '
            || 'days of each export, give each its own name.',
            earlier.first_date,
            earlier.last_date
        ) as note
    from paths
    inner join files on paths.file_id = files.file_id
    inner join {{ source('ledger', 'files') }} as earlier
        on paths.replaced_file_id = earlier.file_id
    where
        earlier.status = 'replaced'
        and files.input = 'sales'
        and coalesce(files.first_date > earlier.first_date, earlier.first_date is not null)
),

stores_named as (
    {%- for name in ['stock', 'production', 'waste', 'stockouts'] %}
    select distinct '{{ name }}' as input, {{ store_or_default() }} as store_id
    from {{ input_rows(name) }}
    union all
    {%- endfor %}
    {%- for name in ['stores', 'calendar', 'weather_daily', 'weather_hourly'] %}
    select distinct '{{ name }}' as input, store_id::varchar as store_id
    from {{ input_rows(name) }}
    {{ 'union all' if not loop.last }}
    {%- endfor %}
),

notes as (
    select
        file_notes.kind,
        null as store_id,
        min(file_notes.file) || if(count(*) > 1, format(' and {} more', count(*) - 1), '')
        || ': ' || file_notes.note
            as note
    from file_notes
    group by file_notes.kind, file_notes.note

    union all

    select
        'warning' as kind,
        store_id,
        format(
            'Sales dated {} lie far from all other trade and were left out (lines: {}). '
            || 'Check the date in the file.',
            if(count(*) = 1, min(date)::varchar, min(date) || ' to ' || max(date)),
            sum(line_count)
        ) as note
    from days
    where is_stray
    group by store_id, year(date)

    union all

    select
        'info' as kind,
        null as store_id,
        format(
            '{} is only part-loaded. Daily forecasts start after {}, the last complete day.',
            last_date,
            as_of
        ) as note
    from dates
    where last_date > as_of

    union all

    select
        'warning' as kind,
        freshness.store_id,
        format(
            'The sales of this store are late: complete up to {}, against {} for the run. {}',
            freshness.last_complete_date,
            dates.as_of,
            if(
                last_days.date > freshness.last_complete_date,
                format('Its last day looks part-loaded, ending at {}.', last_days.last_sold_at),
                'Add its files, or mark the days as closed in the calendar.'
            )
        ) as note
    from freshness
    inner join last_days on freshness.store_id = last_days.store_id
    cross join dates
    where freshness.is_late

    union all

    select
        'warning' as kind,
        store_id,
        format(
            'Receipts stand in two files with different lines, first on {}, and the newer file '
            || 'counts (lines replaced: {}). If two tills share receipt numbers, add register_id.',
            min(date),
            sum(changed_count)
        ) as note
    from shared_days
    where changed_count > 0
    group by store_id

    union all

    select
        'warning' as kind,
        store_id,
        format(
            'Two files have sales of the same item at the same time, first on {}, and they were '
            || 'added up (lines: {}). If one corrects the other, run shikomi forget on the older.',
            min(date),
            sum(lookalike_count)
        ) as note
    from shared_days
    where lookalike_count > 0
    group by store_id

    union all

    select
        'filled' as kind,
        {{ store_or_default('null') }} as store_id,
        'Some sales name no store, and were given to this one. If they belong to another, put '
        || 'their files under sales/store_id=STORE/.' as note
    from file_days
    having count(store_id) between 1 and count(*) - 1

    union all

    select
        'warning' as kind,
        store_id,
        format(
            'There are rows of {} for this store, but no sales. Check that store_id is filled in '
            || 'and spelled as in the sales.',
            string_agg(input, ', ' order by input)
        ) as note
    from stores_named
    where store_id not in (select days.store_id from days)
    group by store_id
)

select kind, store_id::varchar as store_id, null::varchar as item_id, note from notes
