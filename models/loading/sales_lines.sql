{{ config(materialized='view') }}

with

sales as (
    select *
    from {{ input_rows(
        'sales',
        ['item_id', 'sold_at', 'quantity'],
        ['discount_rate::double between -1 and 1'],
        stamp='sold_at',
    ) }}
)

select
    store_id::varchar as store_id,
    item_id::varchar as item_id,
    sold_at::timestamp as sold_at,
    quantity::decimal(18, 6) as quantity,
    amount::decimal(18, 6) as amount,
    receipt_id::varchar as receipt_id,
    discount_rate::double as discount_rate,
    {{ trading_date('sold_at::timestamp', 'has_time') }} as date,
    has_time,
    file_id,
    file,
    line
from sales
