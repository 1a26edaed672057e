models:
  - name: item_details
    description: What is known of each item, for grouping and pricing other tables. One row per item.
    data_tests:
      - one_row_per: {arguments: {columns: [item_id]}}
    columns:
      - {name: item_id, data_type: varchar, description: "{{ doc('item_id') }}"}
      - {name: item_name, data_type: varchar, description: "{{ doc('item_name') }}"}
      - {name: category, data_type: varchar, description: "The category, as `items` gives it."}
      - {name: price, data_type: double, description: "The price of a unit, as `items` gives it."}
      - {name: cost, data_type: double, description: "The cost of a unit, as `items` gives it."}
      - {name: first_date, data_type: date, description: The first day on which any store sold it.}
      - {name: last_date, data_type: date, description: The last day on which any store sold it.}
