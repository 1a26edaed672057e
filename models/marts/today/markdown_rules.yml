models:
  - name: markdown_rules
    description: >-
      A card for the last six open hours of the day: with at least min_stock left at this hour, take
      markdown off. Of the rows that apply, the deepest counts. One row per store, item, hour and
      markdown that can pay.
    data_tests:
      - is_sound:
          name: markdown_rules_is_sound
          arguments:
            key: [store_id, item_id, hour, markdown]
            conditions:
              - isfinite(min_stock) and min_stock > 0
              - markdown > 0 and markdown < 1
    columns:
      - {name: store_id, data_type: varchar, description: "{{ doc('store_id') }}"}
      - {name: store_name, data_type: varchar, description: "{{ doc('store_name') }}"}
      - {name: item_id, data_type: varchar, description: "{{ doc('item_id') }}"}
      - {name: item_name, data_type: varchar, description: "{{ doc('item_name') }}"}
      - {name: date, data_type: date, description: "{{ doc('date') }}"}
      - {name: hour, data_type: timestamp, description: When the shelf is looked at.}
      - name: markdown
        data_type: double
        description: The share to take off the full price until closing.
      - name: min_stock
        data_type: double
        description: The fewest units at which this markdown earns most.
      - name: response
        data_type: varchar
        description: >-
          learned if the category's sales show how shoppers respond to markdowns, or assumed if it
          rests mostly on the setting markdown_response.
