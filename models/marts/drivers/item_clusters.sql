with

listed as (select unnest(members, max_depth := 2) from {{ ref('cluster_model') }}),

-- Only an outlier has a driver here, which is the one that sets it apart.
members as (
    select
        * exclude (driver),
        driver['name'] as outlier_driver,
        driver['sign'] as outlier_sign,
        driver['description'] as outlier_description,
        driver['description_ja'] as outlier_description_ja
    from listed
),

drivers as (
    select *, concat_ws(' x ', factor, other_factor) as driver, if(effect > 0, 1, -1) as sign
    from {{ ref('item_factor_effects') }}
    where is_driver
),

clusters as (select * from {{ ref('cluster_summary') }}),

stores as (select * from {{ ref('store_list') }}),

items as (select * from {{ ref('item_list') }}),

-- An outlier is labelled by its component, and any other item by its own strongest driver.
labelled as (
    select
        members.*,
        coalesce(members.outlier_driver, strongest.driver) as driver,
        coalesce(members.outlier_sign, strongest.sign) as sign
    from members
    left join drivers as strongest
        on
            members.store_id = strongest.store_id
            and members.item_id = strongest.item_id
            and strongest.driver_rank = 1
)

select
    labelled.store_id,
    stores.store_name,
    labelled.item_id,
    items.item_name,
    labelled.cluster_id,
    labelled.component is not null as is_outlier,
    labelled.driver,
    labelled.sign,
    labelled.probability,
    coalesce(
        drivers.description, labelled.outlier_description, 'no driver that the data supports'
    ) as description,
    clusters.driver as cluster_driver,
    clusters.sign as cluster_sign,
    labelled.component,
    coalesce(
        drivers.description_ja, labelled.outlier_description_ja, 'データが裏づける要因はない'
    ) as description_ja
from labelled
inner join stores on labelled.store_id = stores.store_id
inner join items on labelled.item_id = items.item_id
left join clusters on labelled.cluster_id = clusters.cluster_id
left join drivers
    on
        labelled.store_id = drivers.store_id
        and labelled.item_id = drivers.item_id
        and labelled.driver = drivers.driver
        and labelled.sign = drivers.sign
