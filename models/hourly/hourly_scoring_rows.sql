{%- set wanted %}
    select targets.* from {{ ref('hourly_targets') }} as targets
    inner join {{ ref('hourly_stores') }} as stores on targets.store_id = stores.store_id
    where
        targets.usual is not null
        and (targets.is_next or (targets.date >= stores.test_from and targets.sales is not null))
{%- endset %}

{{ hourly_features(wanted) }}
