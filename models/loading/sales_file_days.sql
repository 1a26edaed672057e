{{ config(materialized='incremental', pre_hook="{{ shikomi.drop_changed_file_days() }}") }}

with

lines as (select * from {{ ref('sales_lines') }}),

-- As a list of files, it lets DuckDB skip the ledger's other row groups.
unbuilt as (
    select file_id from ({{ loaded_files() }}) as files
    where input = 'sales'
    {%- if is_incremental() %}
    except
    select file_id from {{ this }}
    {%- endif %}
    union all
    select 0 as file_id
    where list_contains({{ setting('relation_inputs') }}, 'sales')
),

totals as (
    select file_id, store_id, date, {{ line_totals() }}
    from lines
    where file_id in (select unbuilt.file_id from unbuilt)
    group by file_id, store_id, date
)

select *, {{ file_days_basis() }} as basis from totals
