{{ config(materialized='view') }}

{%- set wanted %}
    with past as (
        select targets.* from {{ ref('hourly_targets') }} as targets
        inner join {{ ref('hourly_stores') }} as stores on targets.store_id = stores.store_id
        where targets.date < stores.train_before and targets.sales_z is not null
    )

    select * from past
    where hash(store_id, hour) % (select count(*) from past) < {{ setting('hourly_training_rows') }}
{%- endset %}

{{ hourly_features(wanted) }}
