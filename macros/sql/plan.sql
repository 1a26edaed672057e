{#- How many days pass before an item's profile over the hours takes in new sales. -#}
{% macro profile_block_days() -%}
    28
{%- endmacro %}


{#- The rows of item_day_markdowns that are not part of a promotion in the calendar. -#}
{% macro unadvertised_markdowns() -%}
    select given.*
    from {{ ref('item_day_markdowns') }} as given
    inner join {{ ref('store_calendar') }} as calendar
        on given.store_id = calendar.store_id and given.date = calendar.date
    left join {{ ref('item_calendar') }} as marks
        on
            given.store_id = marks.store_id
            and given.item_id = marks.item_id
            and given.date = marks.date
    where not calendar.is_promotion and marks.is_promotion is not true
{%- endmacro %}


{#- The newest as_of whose logged plan is believed. A later one came from a wrong date in the sales or
    in the setting. A what-if looks back from the end of the sales, so it believes all up to there. -#}
{% macro last_logged_as_of() -%}
    (
        select greatest(
            run.as_of,
            if(
                {{ setting('as_of') }} is null,
                null,
                (select max(parts.date) from {{ ref('sales_parts') }} as parts)
            )
        )
        from {{ ref('run_dates') }} as run
    )
{%- endmacro %}
