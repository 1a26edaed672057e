{#- Aggregates over sales lines. They add up over any split of the lines, so a store-day's figures
    and fingerprint do not depend on which files its lines came in. -#}
{% macro line_totals() -%}
    count(*) as line_count,
    sum(quantity) as quantity,
    bool_or(quantity > 0) as is_trading,
    bool_or(has_time) as has_times,
    min(sold_at) as first_sold_at,
    max(sold_at) as last_sold_at,
    sum(hash(hash(item_id, sold_at, quantity, amount, receipt_id, discount_rate))) as line_hash
{%- endmacro %}


{#- What `sales_file_days` rests on besides the files. Hashes may change with DuckDB's version. -#}
{% macro file_days_basis() -%}
    concat_ws(' ', {{ setting('day_starts_at') }}, version())
{%- endmacro %}


{#- A user's relation has no ledger to say what changed, so it is summed up again in every run. -#}
{% macro drop_changed_file_days() -%}
    {%- if is_incremental() -%}
        delete from {{ this }}
        where
            basis <> {{ file_days_basis() }}
            or list_contains({{ setting('relation_inputs') }}, 'sales')
            or file_id not in (select file_id from ({{ loaded_files() }}))
    {%- endif -%}
{%- endmacro %}
