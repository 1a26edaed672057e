{{ config(
    materialized='incremental',
    pre_hook="{{ shikomi.drop_changed_days(ref('basket_months')) }}",
    post_hook="{{ shikomi.count_remaining_baskets() }}"
) }}

{{ count_baskets(unbuilt_days(ref('basket_months'))) }}
