models:
  - name: waste_accuracy
    config: {meta: {needs: [stock, production]}}
    description: Errors of the waste models on the test days. One row per store, item and model.
    data_tests:
      - is_sound:
          name: waste_accuracy_is_sound
          arguments:
            key: [store_id, item_id, model]
            conditions:
              - mae >= 0 and isfinite(mae)
              - test_days > 0
    columns:
      - {name: store_id, data_type: varchar, description: "{{ doc('store_id') }}"}
      - {name: store_name, data_type: varchar, description: "{{ doc('store_name') }}"}
      - {name: item_id, data_type: varchar, description: "{{ doc('item_id') }}"}
      - {name: item_name, data_type: varchar, description: "{{ doc('item_name') }}"}
      - name: model
        data_type: varchar
        description: >-
          all_features and selected_features are the paper's two models. selected_with_trade, which
          waste_forecast uses, adds the calendar and the day's trade so far. stock_minus_usual takes
          the mean late sales of the last 8 same weekdays from the stock.
      - name: mae
        data_type: double
        description: Mean absolute error, in units a day.
      - name: test_days
        data_type: integer
        description: Days behind the error.
