-- The prep sheet's lines with their wording, for the page, its CSV and the workbook alike.
-- The variable `say` holds the phrases under `why` in words/, and `lift_names` is from lifts.py.
create temp macro figure(x) as regexp_replace(x::double::varchar, '\.0$', '');

create temp macro rough(x) as round(x, case when x < 0.1 then 2 when x < 10 then 1 else 0 end);

create temp macro in_units(x, batch_size) as if(batch_size % 1 = 0, round(x), brief(x));

-- A part takes the name of the particular day, such as 24 December, that makes up most of it.
create temp macro part_name(part, units, lift, lift_units) as if(
    lift.part = part and lift_units / units >= 0.5, lift.name, getvariable('say').parts[part]
);

create temp view sheet_lines as
with

lines as (
    select
        plans.*,
        items.category,
        forecast.p10,
        forecast.p90,
        -- The course of a launch is counted in `season`.
        if(
            forecast.model = 'launch', getvariable('say').parts.launch, getvariable('say').parts.season
        ) as season_name,
        parts.level,
        parts.weekday,
        parts.season,
        parts.weather,
        parts.holiday,
        parts.promotion,
        parts.lift_units,
        {'part': lift_names.part, 'name': lift_names.name} as lift
    from production_plan as plans
    cross join span
    left join demand_forecast as forecast using (store_id, item_id, date)
    left join forecast_parts as parts using (store_id, item_id, date)
    left join lift_names using (lift_reason)
    left join item_details as items on plans.item_id = items.item_id
    where plans.date between span.as_of + 1 and span.sheet_end
),

-- The two parts that move the forecast most, if by a twentieth and half a unit or more.
moved as (
    select
        *,
        list_reverse_sort(
            list_filter(
                [
                    (abs(weekday), weekday, getvariable('say').weekdays[dayofweek(date) + 1]),
                    (abs(season), season, season_name),
                    (abs(weather), weather, part_name('weather', weather, lift, lift_units)),
                    (abs(holiday), holiday, part_name('holiday', holiday, lift, lift_units)),
                    (abs(promotion), promotion, part_name('promotion', promotion, lift, lift_units))
                ],
                lambda move: move[1] >= greatest(level / 20, if(batch_size % 1 = 0, 0.5, 0.05))
            )
        )[:2].list_transform(
            lambda move: move[3] || if(move[2] > 0, ' +', ' −')
            || figure(if(batch_size % 1 = 0, round(move[1]), rough(move[1])))
        ) as moves
    from lines
)

select
    store_id,
    item_id,
    item_name as name,
    category,
    date,
    forecast,
    batch_size % 1 = 0 as is_whole,
    round(quantity, 6) as quantity,
    in_units(opening_stock, batch_size) as stock,
    round(ordered, 6) as ordered,
    in_units(p10, batch_size) as p10,
    in_units(p90, batch_size) as p90,
    brief(expected_waste) as waste,
    brief(expected_shortage) as shortage,
    -- An item that is paused or out of season has a row of zeros, unless someone asks for it.
    forecast > 0 or quantity > 0 or ordered > 0 or limited_by is not null as is_listed,
    is_unusual_quantity as is_unusual,
    -- Users' text goes in last, so that braces in it are never taken for a placeholder.
    case
        when limited_by = 'override'
            then concat_ws(
                getvariable('say').colon,
                getvariable('say').override.replace('{advised}', figure(round(advised, 6))),
                override_reason
            )
        when limited_by = 'capacity'
            then getvariable('say').capacity.replace('{component}', limiting_component)
        when limited_by is not null
            then (getvariable('say').limits::map(varchar, varchar))[limited_by]
        when not is_waste_cap_met and (select plan_policy from run_info) = 'waste_capped'
            then getvariable('say').cap_not_met
    end as limit_text,
    (case
        when not forecast > 0 then null
        when len(moves) > 0 then getvariable('say').reason
        when batch_size % 1 = 0 and forecast < 0.5 then getvariable('say').seldom
        else getvariable('say').as_usual
    end)
    .replace('{level}', figure(rough(level)))
    .replace('{moves}', coalesce(array_to_string(moves, getvariable('say').comma), '')) as why,
    [brief(weekday), brief(season), brief(weather), brief(holiday), brief(promotion)] as parts
from moved;
