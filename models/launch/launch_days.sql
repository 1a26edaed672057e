with

launches as (
    select * from {{ ref('launch_items') }}
    where is_planned
),

traffic as (select * from {{ ref('launch_traffic') }}),

stores as (select * from {{ ref('launch_stores') }}),

sales as (select * from {{ ref('launch_sales') }}),

curve as (select * from {{ ref('launch_curve') }}),

shipments as (select * from {{ ref('first_shipments') }}),

dates as (select * from {{ ref('run_dates') }}),

-- A day's weight halves every five days. `exposure` is what a level of 1 would have sold.
observed as (
    select
        sales.item_id,
        sales.store_id,
        sum(sales.quantity * pow(0.5, (dates.as_of - sales.date) / 5)) as quantity,
        sum(
            if(launches.is_flat, 1, curve.ratio)
            * sales.traffic * pow(0.5, (dates.as_of - sales.date) / 5)
        ) as exposure
    from sales
    inner join launches on sales.item_id = launches.item_id
    inner join curve
        on launches.category is not distinct from curve.category and sales.age = curve.age
    cross join dates
    group by sales.item_id, sales.store_id
),

candidates as (
    select
        stores.*,
        launches.store_count,
        coalesce(observed.quantity, 0) as quantity,
        coalesce(observed.exposure, 0) as exposure,
        coalesce(observed.quantity > 0, false) as has_sold
    from stores
    inner join launches on stores.item_id = launches.item_id
    left join observed on stores.item_id = observed.item_id and stores.store_id = observed.store_id
    where launches.status = 'launched'
),

-- A store without a sale does not carry the item if it would have sold three by now, or if
-- store_count other stores do.
carrying as (
    select * from candidates
    window item as (partition by item_id)
    qualify has_sold or (
        is_chosen
        and coalesce(sum(has_sold::int) over item < store_count, true)
        and size * exposure * sum(quantity) over item
        < 3 * sum(size * exposure * has_sold::int) over item
    )
),

expected as (
    select *, size * sum(quantity) over item / sum(size * exposure) over item as level
    from carrying
    window item as (partition by item_id)
),

-- A first shipment is a median, and the plan needs a mean. For a log-normal error that is
-- exp(variance / 2) times as large, and p10 to p90 spans 2.563 of its standard deviations.
unlaunched as (
    select
        shipments.*,
        pow(least(ln(shipments.p90 / shipments.p10) / 2.563, 1), 2) as log_variance
    from shipments
    inner join launches on shipments.item_id = launches.item_id
    where shipments.first_shipment > 0
),

levels as (
    -- A store's level rests on its own sales. What its size suggests is added with the weight of
    -- two units sold.
    select
        item_id,
        store_id,
        null::double as first_day,
        (quantity + 2) / (exposure + 2 / level) as level,
        1 / (quantity + 2) as variance,
        has_sold
    from expected

    union all

    -- A store's share of a new item is taken to be off by a fifth.
    select
        stores.item_id,
        stores.store_id,
        unlaunched.first_shipment * exp(unlaunched.log_variance / 2) * stores.share as first_day,
        unlaunched.level * exp(unlaunched.log_variance / 2) * stores.share as level,
        exp(unlaunched.log_variance) - 1 + 0.04 * (1 - stores.share) as variance,
        false as has_sold
    from unlaunched
    inner join stores on unlaunched.item_id = stores.item_id
    where stores.is_chosen
),

days as (
    select
        levels.*,
        launches.category,
        launches.is_flat,
        traffic.date,
        traffic.traffic,
        traffic.date - launches.launch_date as age,
        traffic.date - greatest(launches.launch_date, dates.as_of) as days_unseen,
        (dates.as_of + 1 - launches.launch_date) * levels.has_sold::int as days_on_sale
    from levels
    inner join launches on levels.item_id = launches.item_id
    inner join traffic on levels.store_id = traffic.store_id
    cross join dates
    where traffic.date between greatest(launches.launch_date, dates.as_of + 1) and dates.horizon_end
),

forecasts as (
    select
        days.*,
        case
            when days.age = 0 then days.first_day
            else days.level * if(days.is_flat, 1, curve.ratio) * days.traffic
        end as forecast,
        ahead.drift
    from days
    inner join curve
        on days.category is not distinct from curve.category and least(days.age, 119) = curve.age
    inner join curve as ahead
        on
            days.category is not distinct from ahead.category
            and least(days.days_unseen, 119) = ahead.age
)

select
    store_id,
    item_id,
    date,
    round(forecast, 6) as forecast,
    -- The spread joins three errors: of the level, of the curve, and of chance in small counts.
    round(sqrt((1 + variance) * (1 + drift * drift) - 1 + 1 / forecast), 6) as spread,
    round(1 - pow(days_on_sale / {{ setting('launch_handover_days') }}, 2), 6) as weight
from forecasts
where forecast >= 0.000001
