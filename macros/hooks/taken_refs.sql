{#- dbt looks for a ref in the root project first, so a model of the user's with the name of one of
    Shikomi's would quietly take its place. A flag makes dbt look in the ref's own package first. -#}
{% macro refuse_taken_refs() %}
    {% if execute and project_name != 'shikomi' %}
        {% set ours = graph.nodes.values() | selectattr('package_name', 'eq', 'shikomi') | list %}
        {% set names = ours | selectattr('resource_type', 'in', ['model', 'seed'])
            | map(attribute='name') | list %}
        {% for node in ours if node.resource_type == 'model' %}
            {% set refs = node.refs | rejectattr('package') | map(attribute='name') | list %}
            {% for id in node.depends_on.nodes if id in graph.nodes %}
                {% set parent = graph.nodes[id] %}
                {% if parent.package_name != 'shikomi' and parent.name in names and parent.name in refs %}
                    {% do exceptions.raise_compiler_error(
                        parent.original_file_path ~ " has the name of one of Shikomi's models, and "
                        ~ node.name ~ ' would read it in place of that one. Rename it, or add to'
                        ~ ' dbt_project.yml:\n\nflags:\n'
                        ~ '  require_ref_searches_node_package_before_root: true'
                    ) %}
                {% endif %}
            {% endfor %}
        {% endfor %}
    {% endif %}
{% endmacro %}
