models:
  - name: default_store
    description: >-
      One row, with the store of rows that name none: the only store of the sales, else the only
      one in `stores`, else "store".
  - name: ledger
    description: >-
      Loads what is new in the data folder into the ledger. Its own table has one row per file that
      was passed over, with the reason in English and as a note's code and params.
  - name: sales_file_days
    description: >-
      Totals and a hash of the lines. One row per file, store and trading day. Only new files are
      read for it.
  - name: sales_files
    description: >-
      One row per loaded file of sales, with the fingerprint by which `sales_file_days` knows that
      it has to sum the file again.
  - name: sales_lines
    description: Every loaded line of sales with its trading day, overlaps between files included.
  - name: sales_overlaps
    description: >-
      What counts of each file, on store-days that stand in several. One row per file, store and
      day. Either the whole part `is_repeated`, or its totals are those without `repeated_lines`.
  - name: sales_parts
    description: >-
      `sales_file_days` with blank stores filled in, and with a `fingerprint`, which changes when the
      files that hold the store-day do.
  - name: settings
    description: >-
      One row, with a checked and typed column per setting. SQL reads it through `setting()`, and
      Python models through the runner, because they cannot see vars.
  - name: shelf_input_days
    config: {meta: {needs: [stock, production, waste]}}
    description: >-
      One row per store and day with rows of stock, production or waste, and a fingerprint of those
      rows. Their staging models build only the days whose fingerprint has changed.
  - name: store_days
    description: >-
      One row per store and day with sales, up to the as_of setting and without stray dates. The
      `fingerprint` changes when the day's lines do, and does not depend on their files.
      `history_fingerprint` covers the earlier days too, and `day_number` counts trading days.
