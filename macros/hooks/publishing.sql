{#- Readers only ever get a state whose tests passed. One passing run does not show that, because an
    earlier run may have left a model that failed its test. So nothing may be pending. -#}
{% macro publish_if_proven(results) %}
    {% set failed = results | selectattr('status', 'in', ['error', 'fail'])
        | map(attribute='node.name') | list %}
    {% set state %}
        select
            getvariable('shikomi_publishes') is not null,
            (select count(*) > 0 from shikomi_ledger.builds
            where node = 'model.shikomi.run_info' and build_number is not null)
    {% endset %}
    {% set has_plugin, has_run_info = run_query(state)[0] %}
    {% set pending = run_query(
        'select name from shikomi_ledger.nodes join shikomi_ledger.builds using (node)'
        ~ ' where pending_since is not null order by node'
    ).columns[0].values() or failed %}

    {% if not has_plugin %}
        {#- Without the plugin, the tables in the user's database are the published ones. -#}
        {% set built = results | selectattr('status', 'eq', 'success') | map(attribute='node.name') %}
        {% if 'forecast_history' in built and not failed %}
            {% do shikomi.log_forecasts() %}
        {% endif %}
    {% elif pending %}
        {% do log(
            'Shikomi did not publish: ' ~ pending | length ~ ' models and tests have yet to pass ('
            ~ pending[:3] | join(', ') ~ '). Build and test every method.',
            info=true
        ) %}
    {% elif flags.WHICH == 'seed' %}
    {% elif not has_run_info %}
        {% do log('Shikomi did not publish: build tag:common too.', info=true) %}
    {% else %}
        {#- The plugin publishes the marts that the table `nodes` lists. -#}
        {% set nodes = api.Relation.create(target.database, 'shikomi_ledger', 'nodes') %}
        {% do adapter.store_relation('shikomi', nodes, [], target.path, 'duckdb', config) %}
        {% do shikomi.log_forecasts() %}
        {% do log('Shikomi published its tables and the report.', info=true) %}
    {% endif %}
{% endmacro %}


{#- Copies the plan that has just been published into the log, from which later runs take it. -#}
{% macro log_forecasts() %}
    {% set node = graph.nodes['model.shikomi.forecast_history'] %}
    {% set history = adapter.get_relation(node.database, node.schema, node.alias) %}
    {% if history %}
        {% call statement('log_forecasts') %}
            {{ shikomi.forecast_log_update(history) }}
        {% endcall %}
        {% do adapter.commit() %}
    {% endif %}
{% endmacro %}


{#- A run can only have replaced the plan of the newest as_of in forecast_history. -#}
{% macro forecast_log_update(history) %}
    delete from shikomi_ledger.forecast_log where as_of = (select max(as_of) from {{ history }});
    insert into shikomi_ledger.forecast_log by name
    select * exclude (store_name, item_name, actual) from {{ history }}
    where as_of not in (select as_of from shikomi_ledger.forecast_log);
{% endmacro %}
