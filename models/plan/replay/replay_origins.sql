with

series as (select * from {{ ref('series_days') }} where not is_future),

items as (select * from {{ ref('item_list') }}),

terms as (
    select margins.* from {{ ref('item_margins') }} as margins
    semi join {{ ref('series_days') }} as known
        on margins.store_id = known.store_id and margins.item_id = known.item_id
),

dates as (
    select
        as_of,
        greatest(
            as_of - {{ setting('replay_days') }}::integer + 1 - (
                select greatest(max(days_ahead), list_max({{ replay_horizons() }}))::integer
                from terms
            ),
            -- Before the first backtest there is no model that has not seen the later days.
            (select coalesce(min(origin), as_of) from {{ ref('backtest_origins') }})
        ) as first_origin
    from {{ ref('run_dates') }}
    where {{ setting('replay_days') }} > 0
),

days as (
    select
        series.store_id,
        series.date,
        sum(sum(hash(
            series.item_id, series.date, series.ordinary_demand::float, series.is_promotion,
            terms.batch_size, terms.price, terms.cost, items.lead_days, items.shelf_life_days
        ))) over (partition by series.store_id order by series.date) as history
    from series
    inner join items on series.item_id = items.item_id
    inner join terms on series.store_id = terms.store_id and series.item_id = terms.item_id
    group by series.store_id, series.date
),

selling_days as (
    select distinct series_days.store_id, series_days.date
    from {{ ref('series_days') }} as series_days
    cross join dates
    where
        series_days.is_open
        and series_days.is_on_sale
        and series_days.date > dates.as_of - {{ setting('replay_days') }}::integer
),

origins as (
    select stores.store_id, dates.first_origin + numbers.day::integer as origin
    from (select distinct store_id from days) as stores
    cross join dates
    cross join unnest(generate_series(0, dates.as_of - dates.first_origin)) as numbers (day)
)

select origins.store_id, origins.origin, hash(days.history) as fingerprint
from origins
asof inner join days on origins.store_id = days.store_id and origins.origin >= days.date
-- An origin in a long closure has nothing to forecast.
semi join selling_days
    on
        origins.store_id = selling_days.store_id
        and selling_days.date - origins.origin in {{ replay_horizons() }}
