with

offers as (
    select store_id, item_id, unnest(offers, recursive := true) from {{ ref('series_outlooks') }}
),

items as (select * from {{ ref('item_periods') }}),

freshness as (select * from {{ ref('store_freshness') }})

select
    offers.store_id,
    offers.item_id,
    offers.known_from,
    -- A store that has been silent for this long, while it was expected to open, has shut for good.
    least(
        offers.known_until,
        if(
            freshness.is_late,
            freshness.last_complete_date + {{ setting('item_gone_after_days') }}::integer + 1,
            null
        )
    ) as known_until,
    greatest(offers.first_date, items.starts_on) as first_date,
    least(offers.last_date, items.ends_on) as last_date,
    offers.basis = 'season' as is_return,
    offers.prior_level
from offers
inner join items on offers.item_id = items.item_id
inner join freshness on offers.store_id = freshness.store_id
where offers.basis <> 'unlikely_season'
