{#- Readers only ever get a state whose tests passed. One passing run does not show that: an earlier
    one may have left a model that failed its test. So the warehouse keeps a list of pending nodes.
    A run adds what it is about to build, with the tests of it, and strikes off what succeeds and
    what it added but never reached. -#}

{% macro can_publish() %}
    {% if not execute or flags.WHICH not in ('build', 'run', 'test', 'seed', 'retry') %}
        {{ return(false) }}
    {% endif %}
    {{ return(run_query("select getvariable('shikomi_publishes') is not null")[0][0]) }}
{% endmacro %}


{% macro mark_pending() %}
    {% if shikomi.can_publish() %}
        {% set pending = [] %}
        {% for id, node in graph.nodes.items() if node.package_name == 'shikomi' %}
            {% if node.resource_type == 'model' and id in selected_resources %}
                {% do pending.append(id) %}
            {% elif node.resource_type == 'test' %}
                {% set unselected = node.depends_on.nodes | reject('in', selected_resources) | list %}
                {% if id in selected_resources or not unselected %}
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
    {% if shikomi.can_publish() %}
        {% set proven = results | selectattr('status', 'in', ['success', 'pass', 'warn'])
            | map(attribute='node.unique_id') | list %}
        {% do run_query(
            'delete from shikomi_ledger.pending_nodes where node in ' ~ proven ~ '::varchar[]'
            ~ ' or node not in ' ~ graph.nodes | list
            ~ ' or (node in ' ~ shikomi.unreached(results) ~ '::varchar[]'
            ~ " and added_by = '" ~ invocation_id ~ "')"
        ) %}
        {% set pending = run_query(
            "select split_part(node, '.', 3) from shikomi_ledger.pending_nodes order by node"
        ).columns[0].values() %}
        {% set failed = results | selectattr('status', 'in', ['error', 'fail'])
            | map(attribute='node.name') | list %}
        {% set unproven = pending or failed %}
        {% if unproven %}
            {% do log(
                'Shikomi did not publish: ' ~ unproven | length ~ ' models and tests have yet to'
                ~ ' pass (' ~ unproven[:3] | join(', ') ~ '). Build and test every method.',
                info=true
            ) %}
        {% elif flags.WHICH != 'seed' %}
            {% do shikomi.publish_marts() %}
        {% endif %}
    {% endif %}
{% endmacro %}


{#- Skipped models, and skipped tests of them alone. Their tables stand as they did before the run,
    so a run that stopped at bad input does not hold back a later one with --only. -#}
{% macro unreached(results) %}
    {% set skipped = results | selectattr('status', 'eq', 'skipped') | map(attribute='node') | list %}
    {% set models = skipped | selectattr('resource_type', 'eq', 'model')
        | map(attribute='unique_id') | list %}
    {% set tests = [] %}
    {% for node in skipped if node.resource_type == 'test' %}
        {% if not node.depends_on.nodes | reject('in', models) | list %}
            {% do tests.append(node.unique_id) %}
        {% endif %}
    {% endfor %}
    {{ return(models + tests) }}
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
    {% if marts %}
        {% do log('Shikomi is publishing.', info=true) %}
        {#- A plugin's `store` is the one way from a hook into Python. -#}
        {% set relation = api.Relation.create(target.database, target.schema, 'shikomi') %}
        {% do adapter.store_relation('shikomi', relation, [], tojson(marts), 'json', config) %}
        {% do log('Shikomi published ' ~ marts | length ~ ' tables.', info=true) %}
    {% endif %}
{% endmacro %}
