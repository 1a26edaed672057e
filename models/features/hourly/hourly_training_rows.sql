{{ config(materialized='view') }}

{%- set wanted %}
    with past as (
        select targets.* from {{ ref('hourly_targets') }} as targets
        cross join {{ ref('hourly_split') }} as split
        where targets.date < split.train_before and targets.sales_z is not null
    )

    select * from past
    where hash(store_id, hour) % (select count(*) from past) < {{ setting('hourly_training_rows') }}
{%- endset %}

{{ hourly_features(wanted) }}
