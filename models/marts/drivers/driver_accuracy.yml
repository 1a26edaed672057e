models:
  - name: driver_accuracy
    description: >-
      How much of each item's daily sales the factors explain on held-out weeks. One row per store
      and item that was analysed.
    data_tests:
      - is_sound:
          name: driver_accuracy_is_sound
          arguments:
            key: [store_id, item_id]
            conditions:
              - coalesce(r2 <= 1 and main_effects_r2 <= 1, true)
              - first_date < last_date
    columns:
      - {name: store_id, data_type: varchar, description: "{{ doc('store_id') }}"}
      - {name: store_name, data_type: varchar, description: "{{ doc('store_name') }}"}
      - {name: item_id, data_type: varchar, description: "{{ doc('item_id') }}"}
      - {name: item_name, data_type: varchar, description: "{{ doc('item_name') }}"}
      - name: r2
        data_type: double
        description: Held-out R² of the factorization machine. Null where sales never vary.
      - name: main_effects_r2
        data_type: double
        description: Held-out R² of the same model without pairs.
      - name: pair_penalty
        data_type: double
        description: The penalty that validation chose, as a share of the least that leaves no pair.
      - name: drivers
        data_type: integer
        description: Effects that survive resampling.
      - name: days
        data_type: integer
        description: Trading days in the fit.
      - name: first_date
        data_type: date
        description: The first of those days.
      - name: last_date
        data_type: date
        description: The last of those days. It lags as_of between refits.
      - name: mean_quantity
        data_type: double
        description: Mean daily quantity.
      - name: largest_quantity
        data_type: double
        description: Largest daily quantity, of which effects and intercept are shares.
      - name: intercept
        data_type: double
        description: The machine's w0, for a median weekday and month in average weather.
