models:
  - name: forecast_history
    description: >-
      Every forecast and plan made so far, beside what was then sold. One row per as_of, store, item
      and day; a later run with the same as_of replaces its rows.
    data_tests:
      - is_sound:
          name: forecast_history_is_sound
          arguments:
            key: [as_of, store_id, item_id, date]
            conditions:
              - date > as_of
    columns:
      - name: as_of
        data_type: date
        description: The last day of sales that the forecast saw.
      - {name: store_id, data_type: varchar, description: "{{ doc('store_id') }}"}
      - {name: store_name, data_type: varchar, description: "{{ doc('store_name') }}"}
      - {name: item_id, data_type: varchar, description: "{{ doc('item_id') }}"}
      - {name: item_name, data_type: varchar, description: "{{ doc('item_name') }}"}
      - {name: date, data_type: date, description: "{{ doc('date') }}"}
      - name: forecast
        data_type: double
        description: Mean demand without the orders, in units.
      - name: planned
        data_type: double
        description: Units that the plan said to make, with any override.
      - name: actual
        data_type: double
        description: >-
          Units sold, net of returns. Null until the day is loaded, and where the store was shut.
      - name: advised
        data_type: double
        description: Units that the plan would have said without the override.
      - name: is_overridden
        data_type: boolean
        description: Whether planned came from overrides.
      - name: ordered
        data_type: double
        description: Units that had been ordered ahead. They are part of actual.
