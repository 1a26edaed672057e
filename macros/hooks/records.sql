{#- The record of what was built, and from what. shikomi/freshness/nodes.py reads it. -#}

{% macro create_records() %}
    create schema if not exists shikomi_ledger;
    create table if not exists shikomi_ledger.causes (cause varchar primary key, state varchar);
    create table if not exists shikomi_ledger.builds (
        node varchar primary key,
        build_number bigint,
        causes json,
        pending_since varchar
    );
{% endmacro %}


{#- Copies what Python needs of dbt's manifest into the table `nodes`. -#}
{% macro record_manifest() %}
    {% set nodes = [] %}
    {% for node in graph.nodes.values() | list + graph.sources.values() | list
        if node.package_name == 'shikomi'
        and node.resource_type in ('model', 'seed', 'test', 'source')
        and node.config.meta.get('is_cause', true) %}
        {% set is_mart = node.resource_type == 'model' and node.fqn[1] == 'marts' %}
        {% set columns = {} %}
        {% for name, column in node.columns.items() if is_mart %}
            {% do columns.update({name: column.description}) %}
        {% endfor %}
        {% do nodes.append({
            'node': node.unique_id,
            'name': node.name,
            'kind': node.resource_type,
            'tags': node.tags,
            'parents': node.get('depends_on', {}).get('nodes', []),
            'needs': node.config.meta.get('needs', []),
            'relation': node.relation_name,
            'is_view': node.config.get('materialized') == 'view',
            'is_python': node.get('language') == 'python',
            'is_mart': is_mart,
            'description': node.description if is_mart else none,
            'columns': columns,
        }) %}
    {% endfor %}
    create or replace table shikomi_ledger.nodes as
    select unnest(from_json({{ shikomi.sql_text(tojson(nodes)) }}, '[{
        "node": "varchar", "name": "varchar", "kind": "varchar", "tags": ["varchar"],
        "parents": ["varchar"], "needs": ["varchar"], "relation": "varchar",
        "is_view": "boolean", "is_python": "boolean", "is_mart": "boolean",
        "description": "varchar", "columns": "map(varchar, varchar)"
    }]'), max_depth := 2);
    delete from shikomi_ledger.builds where node not in (select node from shikomi_ledger.nodes);
{% endmacro %}


{#- Marks the selected nodes, and the tests of the selected models, until they have succeeded. If the
    run is killed the marks stay, so that nothing half built or untested is taken for current. -#}
{% macro mark_pending() %}
    {#- `dbt retry` does not say what it has selected, so it may build anything. -#}
    {% set selected = (selected_resources or graph.nodes) | list %}
    insert into shikomi_ledger.builds (node, pending_since)
    select node, '{{ invocation_id }}'
    from shikomi_ledger.nodes, (select {{ selected }}::varchar[] as selected)
    where
        kind <> 'source'
        and (list_contains(selected, node) or (kind = 'test' and list_has_all(selected, parents)))
    on conflict do update set pending_since = coalesce(pending_since, excluded.pending_since);
{% endmacro %}


{#- Records the nodes that succeeded, with the state of every cause. A node that this run marked
    and then never came near stands as it did before, so it loses its mark. -#}
{% macro record_builds(results) %}
    {% set succeeded = results | selectattr('status', 'in', ['success', 'pass', 'warn'])
        | map(attribute='node.unique_id') | list %}
    {% set tried = results | rejectattr('status', 'eq', 'skipped')
        | map(attribute='node.unique_id') | list %}
    update shikomi_ledger.builds
    set
        build_number = (select coalesce(max(build_number), 0) + 1 from shikomi_ledger.builds),
        causes = (select json_group_object(cause, state) from shikomi_ledger.causes),
        pending_since = null
    where list_contains({{ succeeded }}::varchar[], node);
    update shikomi_ledger.builds
    set pending_since = null
    where pending_since = '{{ invocation_id }}' and node not in (
        select node from shikomi_ledger.nodes
        where list_has_any({{ tried }}::varchar[], [node] || if(kind = 'test', parents, []))
    );
{% endmacro %}
