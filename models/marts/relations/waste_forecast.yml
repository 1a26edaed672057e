models:
  - name: waste_forecast
    config: {meta: {needs: [stock, production]}}
    description: >-
      Waste at closing, as forecast at the stock reading. One row per store, item and day that the
      model was not trained on: the test days and all later ones, today included.
    data_tests:
      - is_sound:
          name: waste_forecast_is_sound
          arguments:
            key: [store_id, item_id, date]
            conditions:
              - stock >= 0
              - forecast >= 0 and isfinite(forecast)
              - coalesce(actual >= 0, true)
    columns:
      - {name: store_id, data_type: varchar, description: "{{ doc('store_id') }}"}
      - {name: store_name, data_type: varchar, description: "{{ doc('store_name') }}"}
      - {name: item_id, data_type: varchar, description: "{{ doc('item_id') }}"}
      - {name: item_name, data_type: varchar, description: "{{ doc('item_name') }}"}
      - {name: date, data_type: date, description: "{{ doc('date') }}"}
      - name: stock
        data_type: double
        description: Units on the shelf at stock_hour.
      - name: forecast
        data_type: double
        description: Units expected to be thrown away at closing.
      - name: actual
        data_type: double
        description: >-
          Units thrown away, or left unsold on a day without waste records. Null until known.
      - name: model
        data_type: varchar
        description: selected_with_trade, or stock_minus_usual for an item with too little history.
      - name: is_backtest
        data_type: boolean
        description: True for a test day, forecast by a model of the days before the test.
