models:
  - name: load_log
    description: >-
      What was read, and how. One row per file in the data folder, and per file whose rows were
      kept after it left.
    data_tests:
      - is_sound:
          name: load_log_is_sound
          arguments:
            key: [file, sha256]
    columns:
      - name: file
        data_type: varchar
        description: The path from the data folder, as `shikomi forget` takes it.
        constraints: [{type: not_null}]
      - {name: input, data_type: varchar, description: The input that the file was read as.}
      - name: status
        data_type: varchar
        description: >-
          loaded; archived if it has left the folder and still counts; duplicate if another file
          has the same bytes; ignored if it was not read.
      - {name: rows_loaded, data_type: bigint, description: Rows that were read.}
      - {name: rows_rejected, data_type: bigint, description: Rows that stand in rejected_rows.}
      - name: rows_skipped
        data_type: bigint
        description: Blank rows, totals and repeated headers below the header.
      - name: rows_repeated
        data_type: bigint
        description: Loaded rows of sales that do not count, because another file has them.
      - {name: first_date, data_type: date, description: The earliest date in the file.}
      - {name: last_date, data_type: date, description: The latest date in the file.}
      - {name: format, data_type: varchar, description: "csv, parquet or xlsx."}
      - {name: encoding, data_type: varchar, description: The encoding of a text file.}
      - {name: delimiter, data_type: varchar, description: "comma, semicolon, tab or bar."}
      - name: date_order
        data_type: varchar
        description: The order of day, month and year, where the file had to settle it.
      - name: decimal_mark
        data_type: varchar
        description: point or comma, where the file had to settle it.
      - name: headers
        data_type: varchar
        description: The header that each column was read from, as JSON.
      - {name: unused_headers, data_type: varchar, description: Headers that were not read.}
      - name: note
        data_type: varchar
        description: What was assumed or left out, or why the file was not read.
      - {name: sha256, data_type: varchar, description: The hash of the file's bytes.}
      - name: modified_at
        data_type: timestamp
        description: When the file was written, in UTC. Where files overlap, the later one counts.
      - {name: loaded_at, data_type: timestamp, description: "When it was read, in UTC."}
      - {name: till, data_type: varchar, description: The till whose layout the file was found to have.}
      - name: rows_left_out
        data_type: bigint
        description: Rows that do not count by a setting, the layout or their status. `note` says why.
      - {name: note_ja, data_type: varchar, description: The note in Japanese.}
