models:
  - name: daily_sales
    description: What was sold. One row per store, item and trading day with a line in the sales.
    data_tests:
      - is_sound:
          name: daily_sales_is_sound
          arguments:
            key: [store_id, item_id, date]
    columns:
      - {name: store_id, data_type: varchar, description: "{{ doc('store_id') }}"}
      - {name: store_name, data_type: varchar, description: "{{ doc('store_name') }}"}
      - {name: item_id, data_type: varchar, description: "{{ doc('item_id') }}"}
      - {name: item_name, data_type: varchar, description: "{{ doc('item_name') }}"}
      - {name: date, data_type: date, description: "{{ doc('date') }}"}
      - name: quantity
        data_type: double
        description: Units sold, net of returns.
        constraints: [{type: not_null}]
      - name: amount
        data_type: double
        description: Takings, net of returns. Null where the sales have no amount.
      - name: is_complete
        data_type: boolean
        description: False for a part-loaded day after as_of, which daily forecasts do not use.
