{#- A response counts as learned once its standard error is down to this. #}
{%- set learned_error = 0.5 -%}

with

evidence as (select unnest(evidence, recursive := true) from {{ ref('today_models') }}),

categories as (select distinct coalesce(category, '') as category from {{ ref('item_list') }}),

-- The setting counts as one more estimate, with a standard error of 1.
estimates as (
    select category, response, information from evidence
    union all
    select category, {{ setting('markdown_response') }} as response, 1 as information
    from categories
)

select
    category,
    round(greatest(sum(response * information) / sum(information), 0), 4) as response,
    round(1 / sqrt(sum(information)), 4) as standard_error,
    standard_error <= {{ learned_error }} as is_learned
from estimates
group by category
