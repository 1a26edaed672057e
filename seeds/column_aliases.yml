seeds:
  - name: column_aliases
    description: >-
      The headers that the reader knows, beside each column's own name. It reads this file itself,
      so that `shikomi check` needs no warehouse.
    config:
      column_types: {input: varchar, column_name: varchar, aliases: varchar}
    columns:
      - name: input
        description: The input whose files may have these headers, or null for any.
      - name: column_name
        description: The column, or * for the one that dates the input's rows.
      - name: aliases
        description: Headers between bars. Where a file has several, the earliest listed is read.
