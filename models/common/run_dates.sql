with

days as (
    select *, dense_rank() over (order by date desc) as place
    from {{ ref('store_days') }}
    where is_trading
),

last_days as (
    select *, max(last_sold_at) over () as newest_sold_at
    from {{ ref('last_store_days') }}
    qualify date = max(date) over ()
),

-- One store that stopped early does not hold back the chain. An export made during the day cuts
-- most stores short, or at least those that stay open longer than anything in it.
last_day as (
    select
        case
            when
                avg(is_part_loaded::int) <= 0.5
                and avg(coalesce(expected_until > newest_sold_at, false)::int) < 0.25
                then 0
            when bool_and(follows_part_day) then 2
            else 1
        end as part_days
    from last_days
),

span as (
    select
        min(days.date) as first_date,
        coalesce(
            {{ setting('as_of') }},
            max(days.date) filter (where days.place > last_day.part_days),
            max(days.date)
        ) as as_of,
        max(days.date) as last_date,
        max(days.last_sold_at) as last_sold_at
    from days
    cross join last_day
)

select *, as_of + {{ setting('horizon_days') }} as horizon_end from span
