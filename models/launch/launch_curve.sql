with

launches as (select * from {{ ref('launch_items') }}),

sales as (select * from {{ ref('launch_sales') }}),

store_sizes as (select *, avg(quantity) over (partition by item_id, store_id) as size from sales),

-- `reach` grows with the stores that traded and with how busy such a day is for them.
days as (
    select item_id, age, sum(quantity)::double as quantity, sum(size * traffic) as reach
    from store_sizes
    group by item_id, age
),

lives as (
    select
        item_id,
        arg_min(quantity / reach, age) as level,
        -- Launches count alike, except that one of a few units is mostly chance and counts less.
        1 / (arg_min(quantity, age) + 5) as weight,
        max(age) filter (where quantity > 0) as last_age,
        avg(quantity) filter (where quantity > 0) >= 3 as is_steady
    from days
    where reach > 0
    group by item_id
),

-- `flat` is what a day would have sold at the first day's pace. A steady seller that falls silent
-- was withdrawn, which says nothing about demand; a slow one's zeros count.
evidence as (
    select
        launches.category,
        days.age,
        lives.weight,
        days.quantity * lives.weight as sold,
        days.reach * lives.level * lives.weight as flat
    from days
    inner join lives on days.item_id = lives.item_id
    inner join launches on days.item_id = launches.item_id
    where not launches.is_planned and (days.age <= lives.last_age or not lives.is_steady)
),

totals as (
    select category, age, sum(sold) as sold, sum(flat) as flat from evidence
    group by category, age
),

-- Later days are noisier and change more slowly, so they are averaged over wider windows.
ages as (select range::int as age, least(range // 3, 7) as half_window from range(120)),

smoothed as (
    select
        totals.category,
        ages.age,
        sum(totals.sold) / (2 * ages.half_window + 1) as sold,
        sum(totals.flat) / (2 * ages.half_window + 1) as flat
    from ages
    inner join totals on abs(ages.age - totals.age) <= ages.half_window
    group by totals.category, ages.age, ages.half_window
),

-- Beyond the oldest launch the curve stays where it was, and without a launch it is flat.
pooled as (
    select
        ages.age,
        coalesce(
            last_value(sum(smoothed.sold) / nullif(sum(smoothed.flat), 0) ignore nulls)
                over (order by ages.age),
            1
        ) as ratio
    from ages
    left join smoothed on ages.age = smoothed.age
    group by ages.age
),

-- A category's curve is drawn towards the pooled one with the weight of two launches.
curves as (
    select
        categories.category,
        pooled.age,
        greatest(
            (coalesce(smoothed.sold, 0) + 2 * pooled.ratio) / (coalesce(smoothed.flat, 0) + 2), 0.01
        ) as ratio
    from (select distinct launches.category from launches) as categories
    cross join pooled
    left join smoothed
        on categories.category is not distinct from smoothed.category and pooled.age = smoothed.age
),

-- `excess` is the curve's squared error, less the part that chance in small counts explains.
misses as (
    select
        evidence.age,
        sum(
            pow(evidence.sold / curves.ratio - evidence.flat, 2)
            - evidence.weight * evidence.flat * (1 + 1 / curves.ratio)
        ) as excess,
        sum(pow(evidence.flat, 2)) as total
    from evidence
    inner join curves
        on evidence.category is not distinct from curves.category and evidence.age = curves.age
    where evidence.age > 0
    group by evidence.age
),

-- One imagined launch that misses by half stands in where there is little evidence.
drifts as (
    select
        ages.age,
        (greatest(sum(misses.excess), 0) + 0.25 * (2 * ages.half_window + 1))
        / (coalesce(sum(misses.total), 0) + 2 * ages.half_window + 1) as variance
    from ages
    left join misses on abs(ages.age - misses.age) <= ages.half_window
    group by ages.age, ages.half_window
)

select
    curves.category,
    curves.age,
    round(curves.ratio, 6) as ratio,
    case when curves.age = 0 then 0 else round(sqrt(least(drifts.variance, 4)), 6) end as drift
from curves
inner join drifts on curves.age = drifts.age
