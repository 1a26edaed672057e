with

file_days as (select * from {{ ref('sales_file_days') }}),

files as ({{ loaded_files('sales') }}),

parts as (
    select
        file_days.* replace ({{ store_or_default('file_days.store_id') }} as store_id),
        files.recency,
        hash(file_days.file_id, file_days.line_hash, files.modified_at, files.file) as part_hash
    from file_days
    left join files on file_days.file_id = files.file_id
)

select
    * exclude (part_hash),
    min(file_id) over store_day < max(file_id) over store_day as is_shared,
    sum(part_hash) over store_day as fingerprint
from parts
window store_day as (partition by store_id, date)
