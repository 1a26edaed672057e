{#- The two hooks of a run. They keep the record from which shikomi/freshness works out what is due,
    so plain dbt and `shikomi run` can follow each other in any order. -#}

{% macro begin_run() %}
    {% if shikomi.is_building() %}
        {{ shikomi.create_records() }}
        {#- The plugin knows the stamp of the code even if the `settings` model is not selected. #}
        insert or replace into shikomi_ledger.causes
        select 'code', getvariable('shikomi_code') as stamp where stamp is not null;
        {{ shikomi.record_vars() }}
        {{ shikomi.record_manifest() }}
        {{ shikomi.mark_pending() }}
    {% endif %}
{% endmacro %}


{% macro end_run(results) %}
    {% if shikomi.is_partial_run() %}
        {% do log('Shikomi does not publish under --empty or --sample.', info=true) %}
    {% elif shikomi.is_building() %}
        {% do run_query(shikomi.record_builds(results)) %}
        {% do shikomi.publish_if_proven(results) %}
    {% endif %}
{% endmacro %}


{% macro is_building() %}
    {{ return(execute and flags.WHICH in ('build', 'run', 'test', 'seed', 'retry')) }}
{% endmacro %}


{#- Whether models see only some of their parents' rows. What such a run builds stays pending. -#}
{% macro is_partial_run() %}
    {{ return(invocation_args_dict.get('empty') or invocation_args_dict.get('sample')) }}
{% endmacro %}
