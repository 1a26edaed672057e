models:
  - name: production_plan
    description: >-
      How much to make. One row per store, item on sale or ordered, and day after as_of.
    data_tests:
      - is_sound:
          name: production_plan_is_sound
          arguments:
            key: [store_id, item_id, date]
            conditions:
              - isfinite(quantity) and least(quantity, expected_waste, expected_shortage) >= 0
              - >-
                abs(quantity / batch_size - round(quantity / batch_size)) < 0.001
                or coalesce(limited_by in ('override', 'lead_days'), false)
              - >-
                shelf_life_days > 1
                or abs(quantity - expected_waste + expected_shortage - expected_switched - forecast - ordered)
                < 0.001 * (1 + forecast)
    columns:
      - {name: store_id, data_type: varchar, description: "{{ doc('store_id') }}"}
      - {name: store_name, data_type: varchar, description: "{{ doc('store_name') }}"}
      - {name: item_id, data_type: varchar, description: "{{ doc('item_id') }}"}
      - {name: item_name, data_type: varchar, description: "{{ doc('item_name') }}"}
      - {name: date, data_type: date, description: "{{ doc('date') }}"}
      - name: quantity
        data_type: double
        description: Units to make under plan_policy, with the orders, within capacity, or as overridden.
      - name: quantity_least_cost
        data_type: double
        description: >-
          Units at which expected lost margin plus wasted cost is least. Like the next two, it takes
          in stock, orders and min_quantity, but not capacity or that day's override.
      - name: quantity_waste_capped
        data_type: double
        description: The most units whose expected waste is within waste_cap of them.
      - name: quantity_shortage_capped
        data_type: double
        description: >-
          The fewest units whose expected shortage is within shortage_cap of those on the shelf.
      - name: expected_waste
        data_type: double
        description: Mean units that expire on this day.
      - name: expected_shortage
        data_type: double
        description: Mean units of demand unmet if quantity is made.
      - name: forecast
        data_type: double
        description: Mean demand without the orders, in units.
      - name: batch_size
        data_type: double
        description: >-
          Quantities are multiples of this: the size given, else 1, or a power of ten for an item
          sold in fractions.
      - name: service_level
        data_type: double
        description: >-
          The critical ratio of least_cost: (price - cost) / price, raised by what markdowns
          recover, else the setting.
      - name: is_waste_cap_met
        data_type: boolean
        description: >-
          False where there is demand but even one batch would pass waste_cap, so that
          quantity_waste_capped is 0, or where a minimum or a batch for the orders passes it.
      - name: opening_stock
        data_type: double
        description: Mean units carried in from earlier days that can still be sold.
      - name: ordered
        data_type: double
        description: Units ordered ahead for this day.
      - name: advised
        data_type: double
        description: What quantity would be without this row's override.
      - name: override_reason
        data_type: varchar
        description: The reason that the override gives.
      - name: expected_switched
        data_type: double
        description: >-
          Mean units sold to shoppers who came for another item. Only most_profit counts on them.
      - name: expected_profit
        data_type: double
        description: >-
          The margin on the day's sales, less what its expired units lose. Null without price and cost.
      - name: shelf_life_days
        data_type: integer
        description: Days on which a unit can be sold.
      - name: limited_by
        data_type: varchar
        description: >-
          What bound quantity: override, lead_days, capacity, min_quantity, switching or orders.
          Null where demand alone did.
      - name: limiting_component
        data_type: varchar
        description: The name of the component that ran out, where limited_by is capacity.
      - name: is_unusual_quantity
        data_type: boolean
        description: True where quantity is far above anything that the item has sold. Check it.
      - name: quantity_if_offered
        data_type: double
        description: >-
          For an item that is paused or out of season, one day's quantity if it comes back.
