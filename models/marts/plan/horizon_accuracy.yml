models:
  - name: horizon_accuracy
    description: >-
      How the forecast did on the last replay_days from 1, 2, 3 and 7 days before. Nothing behind a
      forecast was fitted on its day. One row per store and horizon.
    data_tests:
      - is_sound:
          name: horizon_accuracy_is_sound
          arguments:
            key: [store_id, horizon]
            conditions:
              - coverage_80 between 0 and 1
    columns:
      - {name: store_id, data_type: varchar, description: "{{ doc('store_id') }}"}
      - {name: store_name, data_type: varchar, description: "{{ doc('store_name') }}"}
      - name: horizon
        data_type: integer
        description: Days ahead that the forecast was made. 1 is tomorrow.
      - name: wape
        data_type: double
        description: Absolute error of p50 over actual demand. Null without demand.
      - name: four_week_median_wape
        data_type: double
        description: The same for the median of the last four same weekdays. Compare it with wape.
      - name: mean_wape
        data_type: double
        description: The same for the mean forecast.
      - name: four_week_mean_wape
        data_type: double
        description: The same for the mean of the last four same weekdays, to set by mean_wape.
      - name: bias
        data_type: double
        description: Mean forecast minus actual, over actual. Positive is too high.
      - name: coverage_80
        data_type: double
        description: Share of item-days between p10 and p90. Small counts often tie with an end.
      - name: days
        data_type: bigint
        description: Item-days scored.
      - name: actual
        data_type: double
        description: Demand on those days, by which to weight the errors when pooling stores.
