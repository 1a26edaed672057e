models:
  - name: forecast_steps
    description: >-
      How each forecast of the first 7 days came about: the candidates with their weights, their
      weighted mean, and each later step that changed it. The last row's forecast is that of
      demand_forecast. One row per store, item, day and position.
    data_tests:
      - is_sound:
          name: forecast_steps_is_sound
          arguments:
            key: [store_id, item_id, date, position]
            conditions:
              - isfinite(forecast) and forecast >= 0
              - weight is null or weight between 0 and 1.000001
    columns:
      - {name: store_id, data_type: varchar, description: "{{ doc('store_id') }}"}
      - {name: store_name, data_type: varchar, description: "{{ doc('store_name') }}"}
      - {name: item_id, data_type: varchar, description: "{{ doc('item_id') }}"}
      - {name: item_name, data_type: varchar, description: "{{ doc('item_name') }}"}
      - {name: date, data_type: date, description: "{{ doc('date') }}"}
      - name: position
        data_type: integer
        description: The order of the steps, from 1.
      - name: step
        data_type: varchar
        description: >-
          A candidate's name, and then combined, lift, level_shift, restart, launch_curve,
          switching, closed or not_offered.
      - name: forecast
        data_type: double
        description: >-
          Mean demand after this step, in units. For a candidate it is its own forecast, without
          the day's lift.
      - name: weight
        data_type: double
        description: A candidate's share in combined. Null for the other steps.
