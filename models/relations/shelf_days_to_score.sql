with

all_days as not materialized (select * from {{ ref('shelf_outcomes') }}),

last_days as (select store_id, max(date) as date from all_days group by store_id),

-- The column `model` is left out, because a join would copy its megabytes to every day.
models as (
    select store_id, trained_through from {{ ref('waste_models') }}
    where model is not null
),

starts as (
    select
        last_days.store_id,
        least(coalesce(models.trained_through + 1, date '0001-01-01'), last_days.date) as date
    from last_days
    left join models on last_days.store_id = models.store_id
),

-- Of earlier days, the averages need only the last few rows.
weekdays as (
    select
        all_days.store_id,
        all_days.item_id,
        isodow(all_days.date) as weekday,
        max(all_days.date, {{ shelf_recent_days() }}) as dates
    from all_days
    inner join starts on all_days.store_id = starts.store_id and all_days.date < starts.date
    group by all
),

reaches as (
    select
        store_id,
        item_id,
        least(
            min(list_min(dates[:{{ shelf_weekdays() }}])),
            list_min(list_reverse_sort(flatten(list(dates)))[:{{ shelf_recent_days() }}])
        ) as date
    from weekdays
    group by store_id, item_id
),

needed as (
    select all_days.*
    from all_days
    left join reaches on all_days.store_id = reaches.store_id and all_days.item_id = reaches.item_id
    where coalesce(all_days.date >= reaches.date, true)
),

days as ({{ shelf_features('select * from needed') }})

select days.* from days
inner join starts on days.store_id = starts.store_id and days.date >= starts.date
