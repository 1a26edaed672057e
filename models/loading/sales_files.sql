{{ config(materialized='view') }}

-- depends_on: {{ ref('ledger') }}, {{ source('ledger', 'sales') }}
select file_id, hash({{ setting('day_starts_at') }}, revision) as fingerprint
from ({{ loaded_files('sales') }}) as files
union all
-- A user's relation has no ledger to say what changed, so it is summed again in every run.
select 0 as file_id, hash(now()) as fingerprint
where list_contains({{ setting('relation_inputs') }}, 'sales')
