with

days as (select * from {{ ref('shelf_days') }}),

last_days as (
    select store_id, max(date) as date from {{ ref('shelf_outcomes') }}
    group by store_id
),

-- Without `model` itself, whose megabytes a join would copy to every day.
models as (
    select store_id, trained_through from {{ ref('waste_models') }}
    where model is not null
)

select days.*
from days
inner join last_days on days.store_id = last_days.store_id
left join models on days.store_id = models.store_id
where coalesce(days.date > models.trained_through, true) or days.date = last_days.date
