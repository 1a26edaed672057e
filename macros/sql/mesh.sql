{#- The 500 m mesh of JIS X 0410: cells of 15" by 22.5". Models join on a cell's integer row and
    column, counted from the equator and from Greenwich, since those hold anywhere on earth and a
    neighbour is one step away. Each macro is one self-contained expression. -#}

{#- A point on a border lies in the cell to its north or east. The small term keeps a border such as
    35.675, whose nearest double is just short of it, on that side. -#}
{% macro mesh_row(latitude) -%}
    floor(({{ latitude }})::double * 240 + 1e-9)::integer
{%- endmacro %}


{% macro mesh_column(longitude) -%}
    floor(({{ longitude }})::double * 160 + 1e-9)::integer
{%- endmacro %}


{#- A cell's nine digits. They reach from 0 to 66.67 degrees north and from 100 to 180 east;
    elsewhere the code is the row and the column, as in 10920:-11772. -#}
{% macro mesh_code_of_cell(row, column) -%}
    (case
        when ({{ row }}) between 0 and 15999 and ({{ column }}) between 16000 and 28799
            then printf(
                '%02d%02d%d%d%d%d%d',
                ({{ row }}) // 160,
                ({{ column }}) // 160 - 100,
                ({{ row }}) % 160 // 20,
                ({{ column }}) % 160 // 20,
                ({{ row }}) % 20 // 2,
                ({{ column }}) % 20 // 2,
                1 + ({{ row }}) % 2 * 2 + ({{ column }}) % 2
            )
        else ({{ row }})::varchar || ':' || ({{ column }})::varchar
    end)
{%- endmacro %}


{% macro mesh_code(latitude, longitude) -%}
    {{ mesh_code_of_cell(mesh_row(latitude), mesh_column(longitude)) }}
{%- endmacro %}


{#- The row and the column of a code, or null where the text is no 500 m code. -#}
{% macro mesh_row_of_code(code) -%}
    (case
        when regexp_full_match({{ code }}, '[0-9]{4}[0-7]{2}[0-9]{2}[1-4]')
            then
                substr({{ code }}, 1, 2)::integer * 160
                + substr({{ code }}, 5, 1)::integer * 20
                + substr({{ code }}, 7, 1)::integer * 2
                + (substr({{ code }}, 9, 1)::integer - 1) // 2
        when regexp_full_match({{ code }}, '-?[0-9]{1,5}:-?[0-9]{1,5}')
            then split_part({{ code }}, ':', 1)::integer
    end)
{%- endmacro %}


{% macro mesh_column_of_code(code) -%}
    (case
        when regexp_full_match({{ code }}, '[0-9]{4}[0-7]{2}[0-9]{2}[1-4]')
            then
                (substr({{ code }}, 3, 2)::integer + 100) * 160
                + substr({{ code }}, 6, 1)::integer * 20
                + substr({{ code }}, 8, 1)::integer * 2
                + (substr({{ code }}, 9, 1)::integer - 1) % 2
        when regexp_full_match({{ code }}, '-?[0-9]{1,5}:-?[0-9]{1,5}')
            then split_part({{ code }}, ':', 2)::integer
    end)
{%- endmacro %}


{#- The codes of the eight cells around a code's, as a list: north row first, west to east. -#}
{% macro mesh_neighbours(code) -%}
    [
        {%- for north in (1, 0, -1) %}
        {%- for east in (-1, 0, 1) if north or east %}
        {{ mesh_code_of_cell(
            mesh_row_of_code(code) ~ ' + ' ~ north, mesh_column_of_code(code) ~ ' + ' ~ east
        ) }}{{ ',' if (north, east) != (-1, 1) }}
        {%- endfor %}
        {%- endfor %}
    ]
{%- endmacro %}
