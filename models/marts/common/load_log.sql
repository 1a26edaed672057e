with

files as ({{ loaded_files() }}),

paths as (select * from {{ source('ledger', 'paths') }}),

ignored as (select * from {{ source('ledger', 'ignored') }}),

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
),

remarks as ({{ file_remarks() }}),

-- Every note on a file begins with "{files}: ", which is left empty and cut off here.
file_notes as (
    select
        named.path || named.sha256 as log_row,
        remarks.code,
        json_merge_patch(
            remarks.params, coalesce(to_json(remarks.counts), '{}'), '{"files": ""}'
        ) as params
    from named
    inner join remarks on named.file_id = remarks.file_id
    where named.is_original
    union all
    select
        path || sha256 as log_row,
        'file_is_copy' as code,
        json_object('files', '', 'original', file) as params
    from named
    where not is_original
    union all
    select
        ignored.file || coalesce(named.sha256, '') as log_row,
        ignored.code,
        json_merge_patch(ignored.params, '{"files": ""}') as params
    from ignored
    -- A file that was emptied and keeps its rows has one row in the log, with this note.
    left join named
        on ignored.file = named.path and ignored.code = 'file_emptied' and named.is_present
),

worded as ({{ worded('file_notes', 'given.log_row') }}),

notes as (
    select
        log_row,
        string_agg(note[3:], ' ' order by code, note) as note,
        string_agg(note_ja[3:], '' order by code, note) as note_ja
    from worded
    group by log_row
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
    notes.note,
    named.sha256,
    named.modified_at,
    named.loaded_at,
    named.details ->> 'till' as till,
    if(named.is_original, coalesce(named.rows_left_out, 0), 0) as rows_left_out,
    notes.note_ja
from named
left join repeats on named.file_id = repeats.file_id
left join notes on named.path || named.sha256 = notes.log_row

union all by name

select ignored.file, 'ignored' as status, notes.note, notes.note_ja
from ignored
inner join notes on ignored.file = notes.log_row
