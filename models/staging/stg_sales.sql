with

lines as (
    select * replace ({{ store_or_default() }} as store_id) from {{ ref('sales_lines') }}
),

repeated_parts as (
    select file_id, store_id, date from {{ ref('sales_overlaps') }}
    where is_repeated
),

repeated_lines as (select file_id, unnest(repeated_lines) as line from {{ ref('sales_overlaps') }})

select lines.* exclude (file_id)
from lines
anti join repeated_parts
    on
        lines.file_id = repeated_parts.file_id
        and lines.store_id = repeated_parts.store_id
        and lines.date = repeated_parts.date
anti join repeated_lines
    on lines.file_id = repeated_lines.file_id and lines.line = repeated_lines.line
