with

files as ({{ loaded_files() }}),

paths as (select * from {{ source('ledger', 'paths') }}),

ignored as (select * from {{ ref('ledger') }}),

parts as (select * from {{ ref('sales_parts') }}),

shared_days as (select * from {{ ref('sales_overlaps') }}),

repeats as (
    select
        shared_days.file_id,
        sum(if(shared_days.is_repeated, parts.line_count, len(shared_days.repeated_lines)))
            as line_count
    from shared_days
    inner join parts
        on
            shared_days.file_id = parts.file_id
            and shared_days.store_id = parts.store_id
            and shared_days.date = parts.date
    group by shared_days.file_id
),

named as (
    select files.*, paths.file as path, paths.is_present, paths.file = files.file as is_original
    from paths
    inner join files on paths.file_id = files.file_id
)

select
    named.path as file,
    named.input,
    case
        when not named.is_original then 'duplicate'
        when not named.is_present then 'archived'
        else 'loaded'
    end as status,
    if(named.is_original, named.rows_loaded, 0) as rows_loaded,
    if(named.is_original, named.rows_rejected, 0) as rows_rejected,
    if(named.is_original, named.rows_skipped, 0) as rows_skipped,
    if(named.is_original, coalesce(repeats.line_count, 0), 0)::bigint as rows_repeated,
    named.first_date,
    named.last_date,
    named.details ->> 'format' as format,
    named.details ->> 'encoding' as encoding,
    named.details ->> 'delimiter' as delimiter,
    named.details ->> 'date_order' as date_order,
    named.details ->> 'decimal_mark' as decimal_mark,
    named.details ->> 'columns' as headers,
    array_to_string((named.details -> 'unused')::varchar[], ', ') as unused_headers,
    if(
        named.is_original,
        nullif(array_to_string((named.details -> 'notes')::varchar[], ' '), ''),
        'The same bytes as ' || named.file || '.'
    ) as note,
    named.sha256,
    named.modified_at,
    named.loaded_at
from named
left join repeats on named.file_id = repeats.file_id

union all by name

select file, 'ignored' as status, reason as note from ignored
