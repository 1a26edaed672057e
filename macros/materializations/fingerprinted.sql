{#- The materialization of every incremental model. The model takes its work from `unbuilt`.

    A run deletes the rows of keys that have left the listing or whose fingerprint has changed, and
    inserts what the model's compiled SQL selects. So a model catches up by itself, however many
    runs skipped it or were killed.

    The table of built keys has the stamp of the code as its comment. Under other code, or with
    --full-refresh, the model starts again from nothing. All of this is one transaction. -#}

{% materialization fingerprinted, adapter='duckdb' %}
    {% set relation = this.incorporate(type='table') %}
    {% set existing = load_cached_relation(relation) %}
    {% set meta = config.get('meta') %}
    {% set keys, built = meta['keys'], shikomi.built_keys() %}
    {% set listed, due = this.identifier ~ '__listed', this.identifier ~ '__due' %}

    {{ run_hooks(pre_hooks, inside_transaction=false) }}
    {{ run_hooks(pre_hooks, inside_transaction=true) }}
    {% call statement('stamps', fetch_result=true) %}
        select
            (select state from shikomi_ledger.causes where cause = 'code'),
            (
                select comment from duckdb_tables()
                where
                    database_name = {{ shikomi.sql_text(this.database) }}
                    and schema_name = {{ shikomi.sql_text(this.schema) }}
                    and table_name = {{ shikomi.sql_text(this.identifier ~ '__built') }}
            )
    {% endcall %}
    {% set code, built_by = load_result('stamps').data[0] %}
    {% set stamp = 'partial rows' if shikomi.is_partial_run() else code %}
    {% set is_kept = existing and built_by == stamp and not should_full_refresh() %}

    {% call statement('work', fetch_result=true) %}
        create or replace temp table {{ listed }} as
        select {{ keys }}, fingerprint, {{ 'sum(line_count)' if meta.batch_size else 0 }} as line_count
        from {{ ref(meta.listing) }}
        group by {{ keys }}, fingerprint;
        {% if not is_kept %}
        create or replace table {{ built }} as select {{ keys }}, fingerprint from {{ listed }} limit 0;
        comment on table {{ built }} is '{{ stamp }}';
        {% endif %}
        create or replace temp table {{ due }} as
        select
            {{ keys }},
            fingerprint,
            (sum(line_count) over (order by {{ keys.split(', ') | reverse | join(', ') }}))::bigint
            // {{ meta.batch_size or 1 }} as batch
        from {{ listed }} anti join {{ built }} using ({{ keys }}, fingerprint);
        select distinct batch from {{ due }}
        union all
        select distinct null from {{ built }} anti join {{ listed }} using ({{ keys }}, fingerprint)
        order by 1
    {% endcall %}
    {#- Each number is a batch to build, and a null says that there are rows to delete. -#}
    {% set work = load_result('work').data | map('first') | list %}
    {% set batches = work | reject('none') | list %}

    {% call statement('main') %}
        {% if existing and not is_kept %}
        drop {{ existing.type }} if exists {{ existing }};
        {% elif none in work %}
        delete from {{ relation }} where ({{ keys }}) in (
            select ({{ keys }}) from {{ built }} anti join {{ listed }} using ({{ keys }}, fingerprint)
        );
        {% endif %}
        {% for batch in (batches if is_kept or batches else [0]) %}
        {% if batches | length > 1 %}
        {#- The other batches count as built for the moment, so that the model selects only this. #}
        truncate {{ built }};
        insert into {{ built }}
        select {{ keys }}, fingerprint from {{ listed }}
        anti join (from {{ due }} where batch = {{ batch }}) using ({{ keys }});
        {% endif %}
        {% if loop.first and not is_kept %}create table {{ relation }} as
        {% else %}insert into {{ relation }} by name{% endif %} (
            {{ compiled_code }}
        );
        {% endfor %}
        {% if work %}
        truncate {{ built }};
        insert into {{ built }} select {{ keys }}, fingerprint from {{ listed }};
        {% endif %}
        drop table {{ listed }};
        drop table {{ due }};
    {% endcall %}
    {% do persist_docs(relation, model) %}
    {{ run_hooks(post_hooks, inside_transaction=true) }}
    {% do adapter.commit() %}
    {{ run_hooks(post_hooks, inside_transaction=false) }}
    {{ return({'relations': [relation]}) }}
{% endmaterialization %}
