{#- Readers only ever get a state whose tests passed. One passing run does not show that: an earlier
    one may have left a model that failed its test. So the warehouse keeps a list of pending nodes.
    A run adds what it may build, with the tests of it, and strikes off what succeeds and what it
    added but never came near. -#}

{% macro is_building() %}
    {{ return(execute and flags.WHICH in ('build', 'run', 'test', 'seed', 'retry')) }}
{% endmacro %}


{% macro can_publish() %}
    {{ return(run_query("select getvariable('shikomi_publishes') is not null")[0][0]) }}
{% endmacro %}


{% macro mark_pending() %}
    {% if shikomi.is_building() and shikomi.can_publish() %}
        {#- `dbt retry` does not say what it has selected, so it may build anything. -#}
        {% set selected = selected_resources or graph.nodes | list %}
        {% set pending = [] %}
        {% for id, node in graph.nodes.items() if node.package_name == 'shikomi' %}
            {% if node.resource_type == 'model' and id in selected %}
                {% do pending.append(id) %}
            {% elif node.resource_type == 'test' %}
                {% set unselected = node.depends_on.nodes | reject('in', selected) | list %}
                {% if id in selected or not unselected %}
                    {% do pending.append(id) %}
                {% endif %}
            {% endif %}
        {% endfor %}
        create table if not exists shikomi_ledger.pending_nodes (
            node varchar primary key, added_by varchar
        );
        insert or ignore into shikomi_ledger.pending_nodes
        select unnest({{ pending }}::varchar[]), '{{ invocation_id }}';
    {% endif %}
{% endmacro %}


{% macro publish_if_proven(results) %}
    {% if shikomi.is_building() %}
        {% set proven = results | selectattr('status', 'in', ['success', 'pass', 'warn'])
            | map(attribute='node.unique_id') | list %}
        {% set failed = results | selectattr('status', 'in', ['error', 'fail'])
            | map(attribute='node.name') | list %}
        {% if not shikomi.can_publish() %}
            {#- Without the plugin, the tables in the user's database are the published ones. -#}
            {% if 'model.shikomi.forecast_history' in proven and not failed %}
                {% do shikomi.log_forecasts() %}
            {% endif %}
        {% else %}
            {% set unproven = shikomi.still_pending(proven, results) or failed %}
            {% if env_var('SHIKOMI_MORE_TO_BUILD', '') %}
                {#- This is the first of the two builds of a refresh, which publishes at its end. -#}
            {% elif unproven %}
                {% do log(
                    'Shikomi did not publish: ' ~ unproven | length ~ ' models and tests have yet'
                    ~ ' to pass (' ~ unproven[:3] | join(', ') ~ '). Build and test every method.',
                    info=true
                ) %}
            {% elif flags.WHICH != 'seed' %}
                {% do shikomi.publish_marts() %}
                {% do shikomi.log_forecasts() %}
            {% endif %}
        {% endif %}
    {% endif %}
{% endmacro %}


{#- Strikes off what this run settled, and returns the names of the nodes that remain. -#}
{% macro still_pending(proven, results) %}
    {% do run_query(
        'delete from shikomi_ledger.pending_nodes where node in ' ~ proven ~ '::varchar[]'
        ~ ' or node not in ' ~ graph.nodes | list
        ~ ' or (node not in ' ~ shikomi.touched(results) ~ '::varchar[]'
        ~ " and added_by = '" ~ invocation_id ~ "')"
    ) %}
    {{ return(run_query(
        "select split_part(node, '.', 3) from shikomi_ledger.pending_nodes order by node"
    ).columns[0].values()) }}
{% endmacro %}


{#- The nodes that a run tried, the tests of them, and the models that it skipped in a method it had
    begun. All else stands as it did before, so a run that stopped at bad input does not hold back a
    later one with --only. -#}
{% macro touched(results) %}
    {% set tried = results | rejectattr('status', 'eq', 'skipped') | map(attribute='node') | list %}
    {% set ids = tried | map(attribute='unique_id') | list %}
    {% set begun = tried | selectattr('resource_type', 'eq', 'model')
        | map(attribute='tags') | map('join') | reject('eq', 'common') | list %}
    {% set others = [] %}
    {% for result in results if result.node.tags | join in begun %}
        {% do others.append(result.node.unique_id) %}
    {% endfor %}
    {% for id, node in graph.nodes.items() if node.resource_type == 'test' %}
        {% if node.depends_on.nodes | select('in', ids) | list %}
            {% do others.append(id) %}
        {% endif %}
    {% endfor %}
    {{ return(ids + others) }}
{% endmacro %}


{#- Copies the plan that has just been published into the log, from which later runs take it. -#}
{% macro log_forecasts() %}
    {% set node = graph.nodes['model.shikomi.forecast_history'] %}
    {% set history = adapter.get_relation(node.database, node.schema, node.alias) %}
    {% if history %}
        {#- Only the newest logged day can have been replaced, and only by a later run on that day. -#}
        {% call statement('log_forecasts') %}
            delete from shikomi_ledger.forecast_log
            where as_of = (select max(as_of) from {{ history }});
            insert into shikomi_ledger.forecast_log by name
            select * exclude (store_name, item_name, actual) from {{ history }}
            where as_of not in (select as_of from shikomi_ledger.forecast_log);
        {% endcall %}
        {% do adapter.commit() %}
    {% endif %}
{% endmacro %}


{% macro publish_marts() %}
    {% set marts = [] %}
    {% for node in graph.nodes.values() if node.fqn[:2] == ['shikomi', 'marts'] %}
        {% set relation = adapter.get_relation(node.database, node.schema, node.alias) %}
        {% if node.resource_type == 'model' and relation %}
            {% set columns = {} %}
            {% for column in node.columns.values() %}
                {% do columns.update({column.name: column.description}) %}
            {% endfor %}
            {% do marts.append({
                'name': node.name,
                'relation': relation | string,
                'description': node.description,
                'columns': columns,
            }) %}
        {% endif %}
    {% endfor %}
    {% if 'run_info' not in marts | map(attribute='name') %}
        {% do log('Shikomi did not publish: build tag:common too.', info=true) %}
    {% else %}
        {% do log('Shikomi is publishing.', info=true) %}
        {#- A plugin's `store` is the one way from a hook into Python. -#}
        {% set relation = api.Relation.create(target.database, target.schema, 'shikomi') %}
        {% do adapter.store_relation('shikomi', relation, [], tojson(marts), 'json', config) %}
        {% do log('Shikomi published ' ~ marts | length ~ ' tables.', info=true) %}
    {% endif %}
{% endmacro %}
