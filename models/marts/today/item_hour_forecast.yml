models:
  - name: item_hour_forecast
    description: >-
      Demand at full price in each open hour that is still to come, today and tomorrow. One row per
      store, item and hour. An hour that has begun holds only its remainder.
    data_tests:
      - is_sound:
          name: item_hour_forecast_is_sound
          arguments:
            key: [store_id, item_id, hour]
            conditions:
              - isfinite(forecast) and forecast >= 0
              - p10 between 0 and p90
    columns:
      - {name: store_id, data_type: varchar, description: "{{ doc('store_id') }}"}
      - {name: store_name, data_type: varchar, description: "{{ doc('store_name') }}"}
      - {name: item_id, data_type: varchar, description: "{{ doc('item_id') }}"}
      - {name: item_name, data_type: varchar, description: "{{ doc('item_name') }}"}
      - {name: date, data_type: date, description: "{{ doc('date') }}"}
      - {name: hour, data_type: timestamp, description: The start of the hour.}
      - {name: forecast, data_type: double, description: "Mean demand, in units."}
      - name: p10
        data_type: double
        description: Demand is below this in one hour of ten at most.
      - name: p90
        data_type: double
        description: Demand is above this in one hour of ten at most.
      - name: usual
        data_type: double
        description: The forecast as it was before the day's first sale.
      - name: p50_to_close
        data_type: double
        description: Median demand from this hour to closing.
      - name: store_forecast
        data_type: double
        description: The forecast of all the store's items in this hour, for staffing.
