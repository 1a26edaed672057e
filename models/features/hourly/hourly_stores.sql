with

stores as (select * from {{ ref('store_list') }}),

sales as (select * from {{ ref('hourly_sales') }}),

last_hours as (select * from {{ ref('hourly_last_hours') }}),

population as (select * from {{ ref('hourly_population_days') }}),

trade as (
    select
        store_id,
        min(hour) as first_hour,
        if(count(amount) * 2 >= count(*), 'amount', 'quantity') as measure
    from sales
    where is_sold
    group by store_id
),

feeds as (
    select
        (select max(last_hours.last_hour) from last_hours) + interval 1 hour as sales_end,
        (select max(population.last_observed_at) from population) as last_observed_at
),

-- Delayed sales put the present later than their end. A live population feed says how much later.
present as (
    select
        sales_end,
        least(
            sales_end + to_hours({{ setting('sales_delay_hours') }}),
            case
                when last_observed_at >= sales_end - interval 1 hour
                    then date_trunc('hour', last_observed_at) + interval 1 hour
            end
        ) as present_hour
    from feeds
),

stated_hours as (
    select stores.store_id, bit_or(1 << clock.hour)::integer as stated_hours
    from stores
    cross join range(24) as clock (hour)
    where
        ((clock.hour + 1) * 3600 > epoch(stores.opens_at))::integer
        + (clock.hour * 3600 < epoch(stores.closes_at))::integer
        >= if(stores.opens_at < stores.closes_at, 2, 1)
    group by stores.store_id
)

select
    trade.store_id,
    trade.measure,
    stated_hours.stated_hours,
    trade.first_hour,
    last_hours.last_sold_at,
    last_hours.last_hour,
    last_hours.last_hour_share,
    {{ date_of_hour('trade.first_hour') }} as first_date,
    {{ date_of_hour('last_hours.last_hour') }} as last_date,
    present.present_hour,
    last_hours.last_hour >= present.sales_end - interval 28 day as is_active
from trade
inner join last_hours on trade.store_id = last_hours.store_id
left join stated_hours on trade.store_id = stated_hours.store_id
cross join present
