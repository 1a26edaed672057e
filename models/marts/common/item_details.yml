models:
  - name: item_details
    description: What is known of each item, for grouping and pricing other tables. One row per item.
    data_tests:
      - is_sound:
          name: item_details_is_sound
          arguments:
            key: [item_id]
    columns:
      - {name: item_id, data_type: varchar, description: "{{ doc('item_id') }}"}
      - {name: item_name, data_type: varchar, description: "{{ doc('item_name') }}"}
      - {name: category, data_type: varchar, description: "The category, as `items` gives it."}
      - {name: price, data_type: double, description: "The price of a unit, as `items` gives it."}
      - {name: cost, data_type: double, description: "The cost of a unit, as `items` gives it."}
      - {name: first_date, data_type: date, description: The first day on which any store sold it.}
      - {name: last_date, data_type: date, description: The last day on which any store sold it.}
      - {name: is_made, data_type: boolean, description: False for an item that gets no plan.}
      - {name: replaces, data_type: varchar, description: The item whose history this one continues.}
      - {name: like_item, data_type: varchar, description: The model for this item while it is new.}
      - {name: discontinued_on, data_type: date, description: The first day without a plan.}
      - {name: shelf_life_days, data_type: integer, description: The days on which a unit can be sold.}
      - name: lead_days
        data_type: integer
        description: How many days ahead a day's quantity is fixed.
      - {name: min_quantity, data_type: double, description: "The least to make, as `items` gives it."}
