with

days as (select * from {{ ref('shelf_days') }}),

models as (select * from {{ ref('waste_models') }})

select days.*
from days
left join models on days.store_id = models.store_id
qualify
    models.model is null
    or days.date > models.trained_through
    or days.date = max(days.date) over (partition by days.store_id)
