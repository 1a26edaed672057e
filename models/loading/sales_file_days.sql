{{ config(materialized='fingerprinted') }}

with

lines as (select * from {{ ref('sales_lines') }}),

unbuilt as ({{ unbuilt('sales_files', keys='file_id') }}),

-- Filtering by a list of files lets DuckDB skip the ledger's other row groups.
totals as (
    select file_id, store_id, date, {{ line_totals() }}
    from lines
    where file_id in (select unbuilt.file_id from unbuilt)
    group by file_id, store_id, date
)

select * from totals
