models:
  - name: forecast_accuracy
    description: >-
      How each model did in the rolling backtests, against demand corrected for sell-outs. One row
      per store, item and model that had a forecast for it.
    data_tests:
      - is_sound:
          name: forecast_accuracy_is_sound
          arguments:
            key: [store_id, item_id, model]
            conditions:
              - coverage_80 between 0 and 1
              - coalesce(wape, 0) >= 0
    columns:
      - {name: store_id, data_type: varchar, description: "{{ doc('store_id') }}"}
      - {name: store_name, data_type: varchar, description: "{{ doc('store_name') }}"}
      - {name: item_id, data_type: varchar, description: "{{ doc('item_id') }}"}
      - {name: item_name, data_type: varchar, description: "{{ doc('item_name') }}"}
      - name: model
        data_type: varchar
        description: >-
          ensemble (what is published), prophet, lightgbm, smoothing, weekday_profile, last_days,
          store_pace or seasonal_naive.
      - name: wape
        data_type: double
        description: >-
          Absolute error of the median over actual demand. A candidate's median lies as far from its
          mean as the ensemble's does. Null without demand.
      - name: bias
        data_type: double
        description: Mean forecast minus actual, over actual. Positive is too high.
      - name: relative_error
        data_type: double
        description: >-
          The paper's measure: the mean of absolute error over actual, on days with demand.
      - name: coverage_80
        data_type: double
        description: >-
          Share of days between p10 and p90. A candidate gets the ensemble's band, moved to its own
          forecast.
      - name: days
        data_type: bigint
        description: Days scored.
      - name: actual
        data_type: double
        description: Demand on those days, by which to weight wape when pooling series.
