-- depends_on: {{ ref('ledger') }}, {{ source('ledger', 'paths') }}
with

rejected as (select * from {{ source('ledger', 'rejected') }}),

files as ({{ loaded_files() }}),

-- Format 1 stored the reason in English alone.
uncoded as (select 'row_uncoded' as code),

stand_in as ({{ worded('uncoded') }})

select
    files.file,
    rejected.line,
    files.input,
    rejected.reason,
    rejected.text,
    coalesce(rejected.code, stand_in.code) as code,
    coalesce(rejected.reason_ja, stand_in.note_ja) as reason_ja
from rejected
inner join files on rejected.file_id = files.file_id
cross join stand_in
