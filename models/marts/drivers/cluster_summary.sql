with

grouped as (select * from {{ ref('cluster_model') }}),

members as (select unnest(members, max_depth := 2) from grouped),

drivers as (
    select *, concat_ws(' x ', factor, other_factor) as driver, if(effect > 0, 1, -1) as sign
    from {{ ref('item_factor_effects') }}
    where is_driver
),

fitted as (select * from {{ ref('fitted_items') }}),

items as (select * from {{ ref('item_list') }}),

listed as (select unnest(clusters) as found from grouped),

clusters as (
    select
        found['cluster_id'] as cluster_id,
        found['driver']['name'] as driver,
        found['driver']['sign'] as sign,
        found['driver']['description'] as description,
        found['driver']['description_ja'] as description_ja,
        found['trait']['name'] as trait,
        found['trait']['sign'] as trait_sign,
        found['trait']['description'] as trait_description,
        found['trait']['description_ja'] as trait_description_ja,
        found['trait']['items'] as items_with_trait
    from listed
),

sizes as (
    select
        clusters.cluster_id,
        count(*)::integer as items,
        count(distinct members.store_id)::integer as stores,
        count(drivers.driver)::integer as items_with_driver,
        round(median(drivers.change_share), 6) as change_share
    from clusters
    inner join members on clusters.cluster_id = members.cluster_id
    left join drivers
        on
            members.store_id = drivers.store_id
            and members.item_id = drivers.item_id
            and clusters.driver = drivers.driver
            and clusters.sign = drivers.sign
    group by all
),

sellers as (
    select members.cluster_id, items.item_name, max(fitted.mean_quantity) as quantity
    from members
    inner join fitted on members.store_id = fitted.store_id and members.item_id = fitted.item_id
    inner join items on members.item_id = items.item_id
    group by all
),

examples as (
    select
        cluster_id,
        array_to_string(list(item_name order by quantity desc, item_name asc)[:3], ', ') as examples
    from sellers
    group by all
)

select
    clusters.cluster_id,
    sizes.items,
    sizes.stores,
    clusters.driver,
    clusters.sign,
    coalesce(
        clusters.description, clusters.trait_description,
        'nothing in common sets these items apart from their store'
    ) as description,
    sizes.items_with_driver,
    sizes.change_share,
    clusters.trait,
    clusters.trait_sign,
    clusters.trait_description,
    examples.examples,
    coalesce(clusters.items_with_trait, 0) as items_with_trait,
    coalesce(
        clusters.description_ja, clusters.trait_description_ja, '店全体と異なる共通の動きはない'
    ) as description_ja,
    clusters.trait_description_ja
from clusters
inner join sizes on clusters.cluster_id = sizes.cluster_id
inner join examples on clusters.cluster_id = examples.cluster_id
