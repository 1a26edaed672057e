models:
  - name: production_plan
    description: >-
      How much to make. One row per store, item on sale and day after as_of.
    data_tests:
      - one_row_per: {arguments: {columns: [store_id, item_id, date]}}
      - holds:
          name: production_plan_is_sound
          arguments:
            conditions:
              - isfinite(quantity) and least(quantity, expected_waste, expected_shortage) >= 0
              - abs(quantity / batch_size - round(quantity / batch_size)) < 0.001
              - abs(quantity - expected_waste + expected_shortage - forecast) < 0.001 * (1 + forecast)
    columns:
      - {name: store_id, data_type: varchar, description: "{{ doc('store_id') }}"}
      - {name: store_name, data_type: varchar, description: "{{ doc('store_name') }}"}
      - {name: item_id, data_type: varchar, description: "{{ doc('item_id') }}"}
      - {name: item_name, data_type: varchar, description: "{{ doc('item_name') }}"}
      - {name: date, data_type: date, description: "{{ doc('date') }}"}
      - name: quantity
        data_type: double
        description: Units to make under plan_policy.
      - name: quantity_least_cost
        data_type: double
        description: Units at which expected lost margin plus wasted cost is least.
      - name: quantity_waste_capped
        data_type: double
        description: The most units whose expected waste is within waste_cap of them.
      - name: quantity_shortage_capped
        data_type: double
        description: The fewest units whose expected shortage is within shortage_cap of them.
      - name: expected_waste
        data_type: double
        description: Mean units left over if quantity is made.
      - name: expected_shortage
        data_type: double
        description: Mean units of demand unmet if quantity is made.
      - name: forecast
        data_type: double
        description: Mean demand, in units.
      - name: batch_size
        data_type: double
        description: >-
          Quantities are multiples of this: the size given, else 1, or a power of ten for an item
          sold in fractions.
      - name: service_level
        data_type: double
        description: >-
          The critical ratio of least_cost: (price - cost) / price, else the setting.
      - name: is_waste_cap_met
        data_type: boolean
        description: >-
          False where there is demand but even one batch would pass waste_cap, so that
          quantity_waste_capped is 0.
