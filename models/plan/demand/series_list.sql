{#- What markdowns recover is taken from this many days, if at least so many of them had one. #}
{%- set markdown_days, least_markdown_days = 56, 4 %}
{#- Without records of waste, this share of the marked-down units is taken to find a buyer. #}
{%- set assumed_sold_share = 0.5 %}

with

demand as not materialized (select * from {{ ref('item_day_demand') }}),

items as (select * from {{ ref('item_periods') }}),

dates as (select * from {{ ref('run_dates') }}),

store_days as (select * from {{ ref('store_days') }}),

freshness as (select * from {{ ref('store_freshness') }}),

own_sales as (
    select
        store_id,
        item_id,
        max(date) filter (where quantity > 0) as last_sold_on,
        max(demand) as most_sold
    from demand
    group by all
),

sales as (
    select
        own_sales.store_id,
        unnest(list_distinct([items.item_id, items.continued_as])) as item_id,
        own_sales.last_sold_on,
        own_sales.most_sold
    from own_sales
    inner join items on own_sales.item_id = items.item_id
),

series as (
    select store_id, item_id, max(last_sold_on) as last_sold_on, max(most_sold) as most_sold
    from sales
    group by all
),

offers as (
    select
        given.store_id,
        given.item_id,
        bool_or(not given.is_return) as is_selling,
        max(given.last_date) filter (where given.last_date > dates.as_of and not given.is_return)
            as sold_until,
        min(given.first_date) filter (where given.is_return) as returns_on,
        min(given.last_date) filter (where given.is_return) as returns_until
    from {{ ref('item_offers') }} as given
    cross join dates
    where
        given.known_from <= dates.as_of
        and given.known_until > dates.as_of
        and (not given.is_return or given.first_date <= given.last_date)
    group by all
),

all_seasons as (
    select store_id, item_id, unnest(offers, recursive := true) from {{ ref('series_outlooks') }}
),

-- An item whose season starts within the horizon is listed as one that may come back, however
-- likely that is.
near_seasons as (
    select
        all_seasons.store_id,
        all_seasons.item_id,
        arg_min(all_seasons.prior_level, all_seasons.first_date) as prior_level
    from all_seasons
    cross join dates
    where
        all_seasons.basis <> 'selling'
        and all_seasons.known_until > dates.as_of
        and all_seasons.first_date <= dates.horizon_end
    group by all
),

recent_waste as (
    select waste.store_id, waste.item_id, sum(waste.quantity)::double as quantity
    from {{ ref('stg_waste') }} as waste
    cross join dates
    where waste.date between dates.as_of - {{ markdown_days - 1 }} and dates.as_of
    group by all
),

markdowns as (
    select
        demand.store_id,
        demand.item_id,
        sum(demand.markdown_quantity::decimal(18, 6)) as quantity,
        sum((demand.markdown_quantity * (1 - demand.markdown_rate))::decimal(18, 6)) as takings
    from demand
    cross join dates
    where
        demand.markdown_quantity > 0
        and demand.unusual_reason is null
        and demand.date > dates.as_of - {{ markdown_days }}
    group by all
    having count(*) >= {{ least_markdown_days }}
),

-- A sale counts as recent if it falls on one of these trading days. A store that has long been
-- silent has no such days.
recent_days as (
    select
        store_days.store_id,
        max(store_days.day_number) - {{ setting('item_gone_after_days') }} as first_number
    from store_days
    inner join freshness on store_days.store_id = freshness.store_id
    cross join dates
    where
        store_days.date <= freshness.last_complete_date
        and dates.as_of - freshness.last_complete_date <= {{ setting('item_gone_after_days') }}
    group by store_days.store_id
)

select
    series.store_id,
    series.item_id,
    last_sales.day_number >= recent_days.first_number as is_recent,
    case
        when not items.is_made then 'not_made'
        when items.is_replaced then 'replaced'
        when items.ends_on <= dates.as_of then 'discontinued'
        when recent_days.store_id is null then 'gone'
        when offers.sold_until is not null then 'on_sale'
        when offers.returns_on <= dates.horizon_end then 'returning'
        when
            offers.is_selling or offers.returns_on is not null or near_seasons.item_id is not null
            then 'out_of_season'
        when is_recent then 'paused'
        else 'gone'
    end as status,
    status in ('on_sale', 'returning', 'paused')
    or (status = 'out_of_season' and (is_recent or near_seasons.item_id is not null))
        as is_forecast,
    series.last_sold_on,
    offers.returns_on,
    -- An offer without an end has a date thousands of years off.
    case
        when coalesce(offers.sold_until, offers.returns_until) < dates.as_of + interval 100 year
            then coalesce(offers.sold_until, offers.returns_until)
    end as ends_on,
    if(status = 'on_sale', null, near_seasons.prior_level) as prior_level,
    series.most_sold,
    coalesce(round(markdowns.takings / coalesce(
        markdowns.quantity + recent_waste.quantity, markdowns.quantity / {{ assumed_sold_share }}
    ), 4), 0)::double as recovered_share
from series
inner join items on series.item_id = items.item_id
cross join dates
left join recent_days on series.store_id = recent_days.store_id
left join store_days as last_sales
    on series.store_id = last_sales.store_id and series.last_sold_on = last_sales.date
{%- for name in ['offers', 'near_seasons', 'markdowns', 'recent_waste'] %}
left join {{ name }}
    on series.store_id = {{ name }}.store_id and series.item_id = {{ name }}.item_id
{%- endfor %}
