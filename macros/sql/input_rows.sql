{#- The rows of an input in the ledger's columns, with `file` and `recency`, which is higher for a
    newer file. They come from files, or from the relation that the var `<name>_relation` points at.

    The reader has checked the rows of files. A relation's are checked here, against `required`
    and `rules`, and the columns it lacks are null. `stamp` is the column that `has_time` is about.
-#}
{% macro input_rows(name, required=[], rules=[], stamp=none) -%}
    {%- set _ = ref('ledger') -%}
    {%- set own = var(name ~ '_relation', '') -%}
    {#- sqlfluff replaces every var with the word 'item', so that value means that we are being linted. -#}
    {%- if own and own != 'item' -%}
        {{ relation_rows(name, own, required, rules, stamp) }}
    {%- else -%}
        (
            select given.*, files.file, files.recency
            from {{ source('ledger', name) }} as given
            inner join ({{ loaded_files(name) }}) as files on given.file_id = files.file_id
        )
    {%- endif -%}
{%- endmacro %}


{% macro relation_rows(name, own, required, rules, stamp) -%}
    (
        with given as not materialized (
            select * from {{ source('ledger', name) }} where false
            union all by name
            select
                columns(lambda c: lower(c) not in ('file', 'recency', 'attributes'))
                {%- if name == 'items' %},
                to_json(own)::map(varchar, varchar) as attributes
                {%- endif %}
            from {{ own }} as own
        )

        select
            * replace (
                0 as file_id,
                null::bigint as line
                {%- if stamp %},
                coalesce(store_id::varchar, '') in (
                    select coalesce(store_id::varchar, '') from given
                    where {{ stamp }}::timestamp::time <> time '00:00'
                ) as has_time
                {%- endif %}
            ),
            '{{ name }}_relation' as file,
            0::bigint as recency
        from given
        where case
            {%- for column in required %}
            when {{ column }} is null
                then error('{{ name }}_relation has a row without {{ column }}. Leave it out.')
            {%- endfor %}
            {%- for rule in rules %}
            when not ({{ rule }})
                then error({{ sql_text(name ~ '_relation has a row that breaks the rule: ' ~ rule) }})
            {%- endfor %}
            when false then false
            else true
        end
    )
{%- endmacro %}


{#- The files whose rows count, of one input or of all. Of two files of an input, the newer is the
    one modified later, or else the one with the later name. -#}
{% macro loaded_files(input=none) -%}
    select
        *, row_number() over (partition by input order by modified_at, file, sha256) as recency
    from {{ source('ledger', 'files') }}
    where status = 'loaded'{% if input %} and input = '{{ input }}'{% endif %}
{%- endmacro %}


{#- The remarks on each loaded file, as a note's code and params, and with the `counts` among the
    params that add up over files. Format 1 stored sentences in English. -#}
{% macro file_remarks() -%}
    select
        file_id,
        file,
        unnest(
            from_json(
                details -> 'remarks',
                '[{"code": "varchar", "params": "json", "counts": "map(varchar, bigint)"}]'
            ),
            max_depth := 2
        )
    from ({{ loaded_files() }})
    union all by name
    select
        file_id,
        file,
        'file_remark' as code,
        json_object('remark', unnest((details -> 'notes')::varchar[])) as params
    from ({{ loaded_files() }})
{%- endmacro %}


{#- A row's store: its own, or the only one. -#}
{% macro store_or_default(column='store_id') -%}
    coalesce({{ column }}::varchar, (select sole.store_id from {{ ref('default_store') }} as sole))
{%- endmacro %}


{#- An aggregate: the column's value in the newest row that has one. -#}
{% macro newest(column) -%}
    arg_max({{ column }}, (recency, line)) filter (where {{ column }} is not null)
{%- endmacro %}


{#- The rows of `given` that `keep` chooses among those with the same `keys`. It is a condition on
    the window `rivals`. Few keys come twice, and only their rows are sorted. -#}
{% macro without_repeats(given, keys, keep) -%}
    with repeats as (select hash({{ keys }}) as key from {{ given }} group by 1 having count(*) > 1)

    select * from {{ given }}
    anti join repeats on hash({{ keys }}) = repeats.key

    union all

    select * from {{ given }}
    semi join repeats on hash({{ keys }}) = repeats.key
    window rivals as (partition by {{ keys }})
    qualify {{ keep }}
{%- endmacro %}
