with

readings as (select * from {{ ref('shelf_readings') }}),

dates as (select * from {{ ref('run_dates') }}),

waste as (
    select given.store_id, given.item_id, given.date, greatest(sum(given.quantity), 0) as quantity
    from {{ ref('stg_waste') }} as given
    where given.date <= coalesce({{ setting('as_of') }}, given.date)
    group by all
),

waste_days as (select distinct store_id, date from waste),

waste_stores as (select store_id, max(date) as last_date from waste group by store_id),

wasted_items as (select distinct store_id, item_id from waste where quantity > 0),

-- A day with no waste row at all may be a day without waste or a day without records.
sourced as (
    select
        readings.*,
        waste.quantity as recorded,
        case
            when waste.quantity is not null then 'recorded'
            when not readings.is_complete then null
            when waste_days.date is not null then 'recorded'
            when readings.date > waste_stores.last_date and readings.date > dates.as_of - 7
                then null
            when waste_stores.store_id is not null and wasted_items.item_id is null then 'recorded'
            when readings.sold_before is not null then 'unsold'
        end as waste_source
    from readings
    cross join dates
    left join waste
        on
            readings.store_id = waste.store_id
            and readings.item_id = waste.item_id
            and readings.date = waste.date
    left join waste_days
        on readings.store_id = waste_days.store_id and readings.date = waste_days.date
    left join waste_stores on readings.store_id = waste_stores.store_id
    left join wasted_items
        on readings.store_id = wasted_items.store_id and readings.item_id = wasted_items.item_id
),

wasted as (
    select
        *,
        case waste_source
            when 'recorded' then coalesce(recorded, 0)
            when 'unsold' then greatest(stock + restocked - (sold - sold_before), 0)
        end as waste
    from sourced
)

select
    * exclude (recorded, is_complete),
    case
        when not is_complete then null
        when sold_before is not null then greatest(sold - sold_before, 0)
        when waste is not null then greatest(stock + restocked - waste, 0)
    end::decimal(18, 6) as sold_after,
    is_complete and waste is not null as is_settled,
    is_settled and not is_unusual as is_learned
from wasted
