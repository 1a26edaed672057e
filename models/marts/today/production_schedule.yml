models:
  - name: production_schedule
    description: >-
      The planned quantity of today and tomorrow, split over production_times. One row per store,
      item and time. An item without production times has one row, at opening.
    data_tests:
      - is_sound:
          name: production_schedule_is_sound
          arguments:
            key: [store_id, item_id, ready_at]
            conditions:
              - isfinite(quantity) and quantity >= 0
              - ready_at < lasts_until
    columns:
      - {name: store_id, data_type: varchar, description: "{{ doc('store_id') }}"}
      - {name: store_name, data_type: varchar, description: "{{ doc('store_name') }}"}
      - {name: item_id, data_type: varchar, description: "{{ doc('item_id') }}"}
      - {name: item_name, data_type: varchar, description: "{{ doc('item_name') }}"}
      - {name: date, data_type: date, description: "{{ doc('date') }}"}
      - {name: ready_at, data_type: timestamp, description: When the batch is to be on the shelf.}
      - name: lasts_until
        data_type: timestamp
        description: The next production time, or closing.
      - name: quantity
        data_type: double
        description: Units to make. A day's rows add up to production_plan.quantity.
      - name: batch_size
        data_type: double
        description: The size of a batch, as in production_plan.
