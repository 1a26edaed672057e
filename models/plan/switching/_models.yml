models:
  - name: stockout_days
    config: {meta: {needs: [stock, production, stockouts]}}
    description: >-
      The store-days that are tested hour by hour on sell-outs, recorded or worked out from stock
      and production, with calendar, weather and a fingerprint.
  - name: stockout_hours
    description: >-
      The open hours of shelf_hours in the last two years of those days, for each item on sale. A
      day without any has one row without an hour, and an unusual day none.
  - name: stockout_tests
    config: {meta: {needs: [stock, production, stockouts]}}
    description: >-
      Per store, tests of each item's hourly sales against other items' sold-out hours. The plan
      and item_relations both take their substitutes from these.
  - name: switch_rates
    config: {meta: {needs: [stock, production, stockouts]}}
    description: >-
      The share of other_item_id's unserved shoppers who buy item_id, and their share of its recent
      sales. One row per store and substitute that stockout_tests finds.
