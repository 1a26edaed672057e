-- depends_on: {{ ref('ledger') }}
with

rejected as (select * from {{ source('ledger', 'rejected') }}),

files as ({{ loaded_files() }})

select files.file, rejected.line, files.input, rejected.reason, rejected.text
from rejected
inner join files on rejected.file_id = files.file_id
