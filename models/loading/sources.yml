sources:
  - name: ledger
    schema: shikomi_ledger
    description: >-
      Every loaded row, typed, with its file_id and line. The `ledger` model writes it, and no dbt
      command drops it.
    tables:
      - name: files
        description: One row per reading of a file. Only the rows of those with status loaded count.
        config:
          # The state of each input covers its own files, so this table makes nothing due.
          meta: {is_cause: false}
          loaded_at_field: loaded_at
          freshness:
            warn_after: {count: 36, period: hour}
            error_after: {count: 7, period: day}
            filter: input = 'sales' and status = 'loaded'
      - name: paths
        description: The names under which loaded files stand, or last stood, in the data folder.
      - name: rejected
        description: One row per line that could not be read.
      - name: sold_items
        description: One row per sales file and item that the file names, files in a category or marks.
      - name: ignored
        description: One row per file that the last load passed over, with the reason as a note.
      - name: folder
        description: One row, with the data folder and any other one that it has just replaced.
      - name: forecast_log
        description: Every published forecast and plan. One row per as_of, store, item and day.
        # It changes only by taking in the plan that has just been built from it.
        config: {meta: {is_cause: false}}
      - name: method_runs
        description: One row per method, with the as_of and the policy of its last build.
        # The models that read it rest on the notes that write it.
        config: {meta: {is_cause: false}}
      - name: given_vars
        description: One row, with the vars of the command line and of the project as JSON.
        # What counts is the settings that come of it.
        config: {meta: {is_cause: false}}
      - name: sales
      - name: stores
      - name: items
      - name: calendar
      - name: weather_daily
      - name: weather_hourly
      - name: population
      - name: stock
      - name: production
      - name: waste
      - name: stockouts
      - name: criteria_comparisons
      - name: criteria_scores
      - name: orders
      - name: overrides
      - name: recipes
      - name: components
      - name: capacity
      - name: production_times
