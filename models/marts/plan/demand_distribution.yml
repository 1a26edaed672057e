models:
  - name: demand_distribution
    description: >-
      The least-cost plan at a range of service levels, which plan_at() reads. One row per store,
      item on sale and day after as_of.
    data_tests:
      - is_sound:
          name: demand_distribution_is_sound
          arguments:
            key: [store_id, item_id, date]
            conditions:
              - quantities = list_sort(quantities)
    columns:
      - {name: store_id, data_type: varchar, description: "{{ doc('store_id') }}"}
      - {name: store_name, data_type: varchar, description: "{{ doc('store_name') }}"}
      - {name: item_id, data_type: varchar, description: "{{ doc('item_id') }}"}
      - {name: item_name, data_type: varchar, description: "{{ doc('item_name') }}"}
      - {name: date, data_type: date, description: "{{ doc('date') }}"}
      - name: batch_size
        data_type: double
        description: >-
          Quantities are multiples of this: the size given, else 1, or a power of ten for an item
          sold in fractions.
      - name: forecast
        data_type: double
        description: Mean demand, in units.
      - name: service_levels
        data_type: double[]
        description: The levels 0.01, 0.05, 0.10 and so on to 0.95, 0.99.
      - name: quantities
        data_type: double[]
        description: >-
          What to make at each level, in whole batches: that day's least-cost quantity, plus orders,
          less opening_stock. Minimums, overrides and a limit that binds the plan hold here too.
      - name: shortages
        data_type: double[]
        description: Expected shortage at each quantity.
      - name: wastes
        data_type: double[]
        description: Expected units that expire on that day, at each quantity.
