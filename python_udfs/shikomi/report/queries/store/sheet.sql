select
    plan.store_id,
    plan.item_id,
    min(plan.item_name) as name,
    min(items.category) as category,
    -- In the order of SHEET_COLUMNS in sheet.js.
    list(
        [
            plan.date - span.as_of,
            round(plan.quantity, 6),
            brief(forecast.p10),
            brief(forecast.p90),
            brief(plan.expected_waste),
            brief(plan.expected_shortage),
            plan.is_waste_cap_met::integer,
            brief(parts.level),
            brief(parts.weekday),
            brief(parts.season),
            brief(parts.weather),
            brief(parts.holiday),
            brief(parts.promotion)
        ]
        order by plan.date
    ) as days
from production_plan as plan
semi join shown_stores on plan.store_id = shown_stores.store_id
cross join span
inner join demand_forecast as forecast using (store_id, item_id, date)
left join forecast_parts as parts using (store_id, item_id, date)
left join item_details as items on plan.item_id = items.item_id
where plan.date <= span.sheet_end
group by plan.store_id, plan.item_id
order by plan.store_id, round(sum(forecast.forecast), 3) desc, plan.item_id
