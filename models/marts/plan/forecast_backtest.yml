models:
  - name: forecast_backtest
    description: >-
      The combined forecast for recent days, from models, weights and spreads that had not seen
      them. One row per store, item and held-out day that a run would have planned, or that had
      demand all the same: its forecast is then 0.
    data_tests:
      - is_sound:
          name: forecast_backtest_is_sound
          arguments:
            key: [store_id, item_id, date]
            conditions:
              - 0 <= p10 and p10 <= p90
    columns:
      - {name: store_id, data_type: varchar, description: "{{ doc('store_id') }}"}
      - {name: store_name, data_type: varchar, description: "{{ doc('store_name') }}"}
      - {name: item_id, data_type: varchar, description: "{{ doc('item_id') }}"}
      - {name: item_name, data_type: varchar, description: "{{ doc('item_name') }}"}
      - {name: date, data_type: date, description: "{{ doc('date') }}"}
      - name: actual
        data_type: double
        description: Demand, corrected for sell-outs.
      - name: forecast
        data_type: double
        description: Mean demand, in units.
      - name: p10
        data_type: double
        description: Lower end of the 80% band.
      - name: p90
        data_type: double
        description: Upper end of the 80% band.
      - name: horizon
        data_type: integer
        description: Days ahead that the forecast was made.
      - name: p50
        data_type: double
        description: Median demand.
