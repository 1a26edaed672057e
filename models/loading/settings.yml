models:
  - name: var_names
    description: One row per dbt var that Shikomi reads.
  - name: given_vars
    description: One row, with the vars of the command line and of the project as JSON.
  - name: settings
    description: >-
      One row, with a checked and typed column per setting. SQL reads it through `setting()`, and
      Python models through the runner, because they cannot see vars.
