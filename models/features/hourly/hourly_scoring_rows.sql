{%- set wanted %}
    select targets.* from {{ ref('hourly_targets') }} as targets
    cross join {{ ref('hourly_split') }} as split
    where
        targets.usual is not null
        and (targets.is_next or (targets.date >= split.test_from and targets.sales is not null))
{%- endset %}

{{ hourly_features(wanted) }}
