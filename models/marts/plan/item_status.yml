models:
  - name: item_status
    description: Whether an item is planned, and why not. One row per store and item that it has sold.
    data_tests:
      - is_sound:
          name: item_status_is_sound
          arguments:
            key: [store_id, item_id]
    columns:
      - {name: store_id, data_type: varchar, description: "{{ doc('store_id') }}"}
      - {name: store_name, data_type: varchar, description: "{{ doc('store_name') }}"}
      - {name: item_id, data_type: varchar, description: "{{ doc('item_id') }}"}
      - {name: item_name, data_type: varchar, description: "{{ doc('item_name') }}"}
      - name: status
        data_type: varchar
        description: >-
          `on_sale`, or `returning` if its season starts within the horizon. Without a plan:
          `paused`, `out_of_season`, `gone`, `discontinued`, `replaced` or `not_made`.
      - {name: last_sold_on, data_type: date, description: The last day on which the store sold it.}
      - {name: returns_on, data_type: date, description: The day on which it is expected back.}
      - name: ends_on
        data_type: date
        description: The last day of its plan, if its season ends or it is to be discontinued.
      - name: most_sold
        data_type: double
        description: The largest demand that was learned for one day, in units.
      - name: recovered_share
        data_type: double
        description: The share of its price that a leftover unit brings in through markdowns.
