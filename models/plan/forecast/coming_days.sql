with

series as (select * from {{ ref('series_days') }}),

terms as (select * from {{ ref('item_margins') }}),

launches as (select * from {{ ref('launch_days') }}),

-- The correction for sell-outs counts a shopper who switched at the item that was wanted.
switched as (
    select store_id, item_id, sum(switched_share::decimal(9, 4))::double as share
    from {{ ref('switch_rates') }}
    where {{ setting('correct_sold_out') }}
    group by all
),

dates as (select * from {{ ref('run_dates') }})

select
    series.store_id,
    series.item_id,
    series.date,
    dates.as_of as origin,
    series.is_open,
    series.is_offered,
    series.status,
    series.prior_level,
    series.most_expected,
    series.lift,
    series.lift_holiday,
    series.lift_weather,
    series.lift_promotion,
    series.lift_reason,
    terms.batch_size,
    terms.critical_ratio,
    1 - coalesce(switched.share, 0) as own_share,
    launches.forecast as launch_forecast,
    launches.spread as launch_spread,
    launches.weight as launch_weight
from series
cross join dates
left join terms on series.store_id = terms.store_id and series.item_id = terms.item_id
left join switched on series.store_id = switched.store_id and series.item_id = switched.item_id
left join launches
    on
        series.store_id = launches.store_id
        and series.item_id = launches.item_id
        and series.date = launches.date
where series.is_future and (series.status <> 'new' or launches.forecast is not null)
