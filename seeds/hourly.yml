seeds:
  - name: hourly_conditions
    description: >-
      The conditions of `hourly_statistics`. Each takes the store's sales at the same clock hour,
      from `oldest_days` to `newest_days` before, on days that match in the marked respects. A new
      row becomes a feature. `hourly_targets` is built on the first five, so those must stay.
    config:
      column_types: {newest_days: integer, oldest_days: integer}
    data_tests:
      - is_sound:
          name: hourly_conditions_is_sound
          arguments:
            key: [condition]
            conditions:
              - newest_days between 1 and oldest_days

  - name: hourly_weather_levels
    description: Where each level of temperature (°C) and of rain (mm an hour) starts.
    config:
      column_types: {starts_at: double}
