{#- The rows of item_day_markdowns that are believed. An item whose price varies all day ends some
    days low by chance, so its last 16 weeks must show twice as many marked hours as stray ones. -#}
{% macro markdown_days() -%}
    select * from {{ ref('item_day_markdowns') }}
    window weeks as (
        partition by store_id, item_id, is_stated order by date range interval 111 days preceding
    )
    qualify is_deep or (
        marked_hours is not null
        and sum(len(marked_hours)) over weeks > 2 * sum(stray_hours) over weeks
    )
{%- endmacro %}


{#- The markdowns that the plan takes out of demand. It counts units, which `discount_rate` gives and
    an hour's mean price does not. A promotion in the calendar is demand. -#}
{% macro unadvertised_markdowns() -%}
    select given.*
    from ({{ markdown_days() }}) as given
    inner join {{ ref('store_calendar') }} as calendar
        on given.store_id = calendar.store_id and given.date = calendar.date
    left join {{ ref('item_calendar') }} as marks
        on
            given.store_id = marks.store_id
            and given.item_id = marks.item_id
            and given.date = marks.date
    where
        given.is_stated
        and given.markdown_quantity > 0
        and not calendar.is_promotion
        and marks.is_promotion is not true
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
