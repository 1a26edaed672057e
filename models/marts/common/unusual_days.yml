models:
  - name: unusual_days
    description: >-
      Sales that are not learned as demand, though they stay in daily_sales. One row per store, item
      and such day.
    data_tests:
      - is_sound:
          name: unusual_days_is_sound
          arguments:
            key: [store_id, item_id, date]
    columns:
      - {name: store_id, data_type: varchar, description: "{{ doc('store_id') }}"}
      - {name: store_name, data_type: varchar, description: "{{ doc('store_name') }}"}
      - {name: item_id, data_type: varchar, description: "{{ doc('item_id') }}"}
      - {name: item_name, data_type: varchar, description: "{{ doc('item_name') }}"}
      - {name: date, data_type: date, description: "{{ doc('date') }}"}
      - {name: quantity, data_type: double, description: "Units sold, net of returns, down to 0."}
      - name: learned_as
        data_type: double
        description: The units that are learned instead. Null where the day is left out.
      - name: reason
        data_type: varchar
        description: >-
          `too_high` for a typing error or a bulk order, `returns` where more came back than was
          sold, `part_trade` where the whole store sold a fraction of what it does, or `ignored` by
          the calendar.
