models:
  - name: hourly_forecast
    description: Sales in each store's next open hour, and the chance of a rush. One row per store.
    data_tests:
      - is_sound:
          name: hourly_forecast_is_sound
          arguments:
            key: [store_id]
            conditions:
              - isfinite(forecast) and forecast >= 0
              - high_probability between 0 and 1
              - low_probability between 0 and 1
    columns:
      - {name: store_id, data_type: varchar, description: "{{ doc('store_id') }}"}
      - {name: store_name, data_type: varchar, description: "{{ doc('store_name') }}"}
      - {name: date, data_type: date, description: "{{ doc('date') }}"}
      - {name: hour, data_type: timestamp, description: "{{ doc('hour') }}"}
      - {name: measure, data_type: varchar, description: "{{ doc('hourly_measure') }}"}
      - {name: forecast, data_type: double, description: "{{ doc('hourly_forecast') }}"}
      - {name: usual, data_type: double, description: "{{ doc('hourly_usual') }}"}
      - {name: high_above, data_type: double, description: "{{ doc('high_above') }}"}
      - {name: low_below, data_type: double, description: "{{ doc('low_below') }}"}
      - {name: high_probability, data_type: double, description: "{{ doc('high_probability') }}"}
      - {name: low_probability, data_type: double, description: "{{ doc('low_probability') }}"}
      - {name: band, data_type: varchar, description: "{{ doc('hourly_band') }}"}
      - {name: model, data_type: varchar, description: "{{ doc('hourly_model') }}"}
