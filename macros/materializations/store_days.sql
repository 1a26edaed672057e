{#- The materialization of every incremental model.

    The model names its days with `unbuilt_days`, each with a fingerprint of all that the day's rows
    rest on. A table beside the model, <name>__days, holds the days that have been built. A run drops
    the rows of days that changed or left the list, and adds those of days that are missing. So a
    model catches up by itself, however many runs skipped it or were killed.

    That table's comment is a checksum of the code that built the rows. Where the code is no longer
    the same, or with --full-refresh, the model starts again from nothing. All of this is one
    transaction.

    `meta.keys` names other keys than store_id and date. With `meta.batch_size`, days are built in
    batches to bound the memory. A batch holds about that much of the list's column `meta.batch_by`,
    by default `line_count`. -#}

{% materialization store_days, adapter='duckdb' %}
    {% set relation = this.incorporate(type='table') %}
    {% set built = relation.incorporate(path={'identifier': this.identifier ~ '__days'}) %}
    {% set known, due = this.identifier ~ '__known', this.identifier ~ '__due' %}
    {% set meta = {'keys': ['store_id', 'date'], 'batch_by': 'line_count'} %}
    {% do meta.update(config.get('meta', {})) %}
    {% set keys = meta['keys'] | join(', ') %}
    {% set before, listing, after = compiled_code.split(shikomi.days_mark()) %}
    {% set checksum = shikomi.code_checksum([model.unique_id]) %}
    {% set existing = load_cached_relation(relation) %}

    {{ run_hooks(pre_hooks, inside_transaction=false) }}
    {{ run_hooks(pre_hooks, inside_transaction=true) }}
    {% set is_kept = existing and not should_full_refresh() and shikomi.has_comment(built, checksum) %}
    {% call statement('work', fetch_result=true) %}
        {#- `before` ends inside a CTE, which is closed here so that the list can be read alone. #}
        create or replace temp table {{ known }} as {{ before }} select 1) {{ listing }};
        {% if not is_kept %}
        create or replace table {{ built }} as select {{ keys }}, fingerprint from {{ known }} limit 0;
        {% endif %}
        create or replace temp table {{ due }} as
        select
            *,
            {% if 'batch_size' in meta %}
            (sum({{ meta.batch_by }}) over (order by {{ meta['keys'] | reverse | join(', ') }}))::bigint
            // {{ meta.batch_size }}
            {% else %}0{% endif %} as due_batch
        from {{ known }} anti join {{ built }} using ({{ keys }}, fingerprint);
        select distinct due_batch from {{ due }}
        union all
        select distinct null from {{ built }} anti join {{ known }} using ({{ keys }}, fingerprint)
        order by 1
    {% endcall %}
    {% set work = load_result('work').data | map('first') | list %}
    {% set batches = work | reject('none') | list %}

    {% call statement('main') %}
        {% if not is_kept and existing %}
        drop {{ existing.type }} if exists {{ existing }};
        {% elif none in work %}
        delete from {{ relation }} where ({{ keys }}) in (
            select ({{ keys }}) from {{ built }} anti join {{ known }} using ({{ keys }}, fingerprint)
        );
        {% endif %}
        {% for batch in (batches if is_kept or batches else [0]) %}
        {% if loop.first and not is_kept %}create table {{ relation }} as
        {% else %}insert into {{ relation }} by name{% endif %} (
            {{ before }}
            select * exclude (due_batch) from {{ due }} where due_batch = {{ batch }}
            {{ after }}
        );
        {% endfor %}
        {% if work or not is_kept %}
        create or replace table {{ built }} as select distinct {{ keys }}, fingerprint from {{ known }};
        comment on table {{ built }} is '{{ checksum }}';
        {% endif %}
        drop table {{ known }};
        drop table {{ due }};
    {% endcall %}
    {% do persist_docs(relation, model) %}
    {{ run_hooks(post_hooks, inside_transaction=true) }}
    {% do adapter.commit() %}
    {{ run_hooks(post_hooks, inside_transaction=false) }}
    {{ return({'relations': [relation]}) }}
{% endmaterialization %}


{% macro has_comment(relation, comment) %}
    {% set query %}
        select count(*) from duckdb_tables()
        where
            database_name = {{ shikomi.sql_text(relation.database) }}
            and schema_name = {{ shikomi.sql_text(relation.schema) }}
            and table_name = {{ shikomi.sql_text(relation.identifier) }}
            and comment = {{ shikomi.sql_text(comment) }}
    {% endset %}
    {{ return(run_query(query)[0][0] > 0) }}
{% endmacro %}
