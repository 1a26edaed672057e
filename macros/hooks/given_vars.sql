{#- Stores the vars that this run was given, for the `settings` model, which cannot see them. -#}
{% macro record_vars() %}
    {% set command = invocation_args_dict.get('vars') or {} %}
    {% set given = {'command': {}, 'project': {}} %}
    {#- var() would render a value as Jinja, so the command line's are taken as they came. -#}
    {% for name, value in command.items() %}
        {% do given.command.update({name: value if value is mapping or value is none else value | string}) %}
    {% endfor %}
    {% for name in shikomi.var_names() if name not in command and var.has_var(name) %}
        {#- A relation's var may hold a ref(), which only its staging model may render. -#}
        {% set value = 'given' if name.endswith('_relation') else var(name) %}
        {% do given.project.update({name: value if value is mapping or value is none else value | string}) %}
    {% endfor %}
    create or replace table shikomi_ledger.given_vars as
    select
        {{ shikomi.sql_text(tojson(given.command)) }} as command_vars,
        {{ shikomi.sql_text(tojson(given.project)) }} as project_vars,
        {{ project_name == 'shikomi' }} as is_root_project;
{% endmacro %}
