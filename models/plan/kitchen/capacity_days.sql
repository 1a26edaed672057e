with

limits as (select * from {{ ref('stg_capacity') }}),

stores as (select * from {{ ref('store_list') }}),

days as (
    select unnest(generate_series(as_of + 1, horizon_end, interval 1 day))::date as date
    from {{ ref('run_dates') }}
)

select stores.store_id, limits.component_id, days.date, limits.quantity
from limits
inner join stores on coalesce(limits.store_id, stores.store_id) = stores.store_id
cross join days
where coalesce(limits.date = days.date, limits.weekday = isodow(days.date), true)
-- A date beats a weekday, which beats every day. Then a store's own row beats the chain's.
qualify
    row_number() over (
        partition by stores.store_id, limits.component_id, days.date
        order by limits.date nulls last, limits.weekday nulls last, limits.store_id nulls last
    ) = 1
