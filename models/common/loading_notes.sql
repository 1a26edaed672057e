with

ignored as (select * from {{ source('ledger', 'ignored') }}),

file_days as (select * from {{ ref('sales_file_days') }}),

shared_days as (select * from {{ ref('sales_overlaps') }}),

parts as (select * from {{ ref('sales_parts') }}),

dates as (select * from {{ ref('run_dates') }}),

files as ({{ loaded_files() }}),

paths as (select * from {{ source('ledger', 'paths') }}),

stores as (select * from {{ ref('store_list') }}),

items as (select * from {{ ref('stg_items') }}),

remarks as (
    {{ file_remarks() }}
    union all by name
    select file, code, params::json as params from ignored
),

counts as (select code, params, unnest(map_entries(counts), recursive := true) from remarks),

count_sums as (select code, params, key, sum(value)::bigint as value from counts group by all),

totals as (
    select code, params, json_group_object(key, value) as counts from count_sums
    group by all
),

-- One note stands for a thousand nightly files that have the same thing to say.
remarked_files as (
    select code, params, json_object('files', list(distinct file order by file)) as names
    from remarks
    group by code, params
),

-- For each file, these are the settings that change how a row is read, and the till that it was
-- taken for.
readings as (
    select
        file_id,
        file,
        revision,
        [read_with ->> 'timezone', read_with ->> 'column_names', read_with ->> 'date_order']
            as settings,
        read_with ->> 'version' as reader_version,
        details ->> 'till' as till,
        file_id in (select paths.file_id from paths where paths.is_present) as is_present
    from files
),

-- On these days several files were added up, because no line of one was found in another.
added_days as (
    select store_id, date, list(file_id) as file_ids
    from shared_days
    group by store_id, date
    having not bool_or(is_repeated or repeated_lines is not null)
),

added_files as (select store_id, date, unnest(file_ids) as file_id from added_days),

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

holiday_gaps as (
    select distinct country, subdivision, gap_code as code, gap_params as params
    from {{ ref('public_holidays') }}
    where gap_code is not null
),

notes as (
    select
        remarked_files.code,
        json_merge_patch(
            remarked_files.params, remarked_files.names, coalesce(totals.counts, '{}')
        ) as params
    from remarked_files
    left join totals
        on remarked_files.code = totals.code and remarked_files.params = totals.params

    union all by name

    select
        'files_read_differently' as code,
        own.store_id,
        json_object(
            'files', list(distinct gone.file order by gone.file), 'first_date', min(own.date)
        ) as params
    from added_files as own
    inner join added_files as other on own.store_id = other.store_id and own.date = other.date
    inner join readings as gone on own.file_id = gone.file_id
    inner join readings as kept on other.file_id = kept.file_id
    where
        not gone.is_present
        and gone.revision is null
        and (
            gone.settings is distinct from kept.settings
            or (gone.reader_version = '1' and kept.till is not null)
        )
    group by own.store_id

    union all by name

    select
        'items_not_made' as code,
        json_object('items', list(coalesce(name, item_id) order by item_id)) as params
    from items
    where not is_made and not list_contains(map_keys(attributes), 'is_made')
    having count(*) > 0

    union all by name

    select gaps.code, stores.store_id, gaps.params
    from stores
    inner join holiday_gaps as gaps
        on
            stores.country = gaps.country
            and stores.subdivision is not distinct from gaps.subdivision

    union all by name

    select 'file_departed' as code, json_object('file', departed.file) as params
    from {{ ref('departed_files') }} as departed
    cross join dates
    where coalesce(departed.counts_until > dates.as_of, true)

    union all by name

    select 'folder_replaced' as code, json_object('folder', replaced_path) as params
    from {{ source('ledger', 'folder') }}
    where replaced_path is not null

    union all by name

    select 'rows_rejected' as code, json_object('files', list(file order by file)) as params
    from files
    where rows_rejected > 0
    having count(*) > 0

    union all by name

    select
        'file_lost_days' as code,
        json_object(
            'file', paths.file, 'first_date', earlier.first_date, 'last_date', earlier.last_date
        ) as params
    from paths
    inner join files on paths.file_id = files.file_id
    inner join {{ source('ledger', 'files') }} as earlier
        on paths.replaced_file_id = earlier.file_id
    where
        earlier.status = 'replaced'
        and files.input = 'sales'
        and coalesce(files.first_date > earlier.first_date, earlier.first_date is not null)

    union all by name

    select
        'receipts_differ' as code,
        store_id,
        json_object('first_date', min(date), 'lines', sum(changed_count)::bigint) as params
    from shared_days
    where changed_count > 0
    group by store_id

    union all by name

    select
        'sales_added_up' as code,
        store_id,
        json_object('first_date', min(date), 'lines', sum(lookalike_count)::bigint) as params
    from shared_days
    where lookalike_count > 0
    group by store_id

    union all by name

    select 'store_assumed' as code, {{ store_or_default('null') }} as store_id
    from file_days
    having count(store_id) between 1 and count(*) - 1

    union all by name

    select
        'store_without_sales' as code,
        store_id,
        json_object('inputs', list(input order by input)) as params
    from stores_named
    where store_id not in (select parts.store_id from parts)
    group by store_id
)

{{ worded('notes') }}
union all
select * from {{ ref('day_notes') }}
