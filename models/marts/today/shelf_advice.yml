models:
  - name: shelf_advice
    description: >-
      What to do about each shelf now. One row per store and item whose stock is known today.
      run_notes says why an item has none.
    data_tests:
      - is_sound:
          name: shelf_advice_is_sound
          arguments:
            key: [store_id, item_id]
            conditions:
              - least(stock, demand_to_close, make_more, markdown, expected_waste) >= 0
              - isfinite(demand_to_close + make_more + expected_waste)
              - make_more = 0 or (markdown = 0 and ready_at is not null)
    columns:
      - {name: store_id, data_type: varchar, description: "{{ doc('store_id') }}"}
      - {name: store_name, data_type: varchar, description: "{{ doc('store_name') }}"}
      - {name: item_id, data_type: varchar, description: "{{ doc('item_id') }}"}
      - {name: item_name, data_type: varchar, description: "{{ doc('item_name') }}"}
      - {name: date, data_type: date, description: "{{ doc('date') }}"}
      - name: advised_at
        data_type: timestamp
        description: The end of the loaded sales, or the time of a later count.
      - {name: closes_at, data_type: timestamp, description: When the store is expected to close.}
      - {name: stock, data_type: double, description: Units on the shelf at advised_at.}
      - name: stock_source
        data_type: varchar
        description: >-
          count for the last count with the batches and sales since, or production for the day's
          batches less its sales.
      - name: reserved
        data_type: double
        description: Units of the stock that are kept for orders not yet collected.
      - name: demand_to_close
        data_type: double
        description: Mean demand at full price until closing, in units.
      - name: make_more
        data_type: double
        description: Units to make for ready_at, in place of the schedule's.
      - name: ready_at
        data_type: timestamp
        description: The next production time, or null if none is left today.
      - name: markdown
        data_type: double
        description: The share to take off the full price until closing, or 0.
      - name: response
        data_type: varchar
        description: >-
          learned if the category's sales show how shoppers respond to markdowns, or assumed if it
          rests mostly on the setting markdown_response.
      - name: expected_waste
        data_type: double
        description: Mean units thrown away at closing, if the advice is followed.
      - name: expected_shortage
        data_type: double
        description: >-
          Mean units of demand unmet if the advice is followed, until the production time after
          ready_at or else until closing.
      - name: expected_gain
        data_type: double
        description: >-
          Mean profit of the advice over selling the stock at full price and making no more. Null
          for an item without a price or amounts.
