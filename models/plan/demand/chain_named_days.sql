with

stores as (select * from {{ ref('store_list') }}),

days as (
    select store_id, item_id, unnest(named_days, recursive := true) from {{ ref('item_reviews') }}
)

select
    coalesce(stores.country, '') as country,
    days.item_id,
    days.date,
    days.name,
    count(*) as stores,
    -- With only two stores, the ratio nearer to 1 is taken. That way one store's odd day cannot
    -- lift the other store's forecast.
    if(
        count(*) = 2, greatest(min(days.ratio), least(max(days.ratio), 1)), median(days.ratio)
    ) as ratio,
    median(days.noise) as noise
from days
inner join stores on days.store_id = stores.store_id
group by stores.country, days.item_id, days.date, days.name
