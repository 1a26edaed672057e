models:
  - name: plan_replay
    description: >-
      The last replay_days, each decided with only what was known the evening before, or lead_days
      before that. One row per policy, store, item and trading day.
    data_tests:
      - is_sound:
          name: plan_replay_is_sound
          arguments:
            key: [policy, store_id, item_id, date]
            conditions:
              - least(quantity, demand, waste, shortage) >= 0
    columns:
      - name: policy
        data_type: varchar
        description: >-
          plan; four_week_mean, the mean of the last four same weekdays plus 10%, which follows the
          plan in an item's first week; or shop, what production says was made, where it is given.
      - {name: store_id, data_type: varchar, description: "{{ doc('store_id') }}"}
      - {name: store_name, data_type: varchar, description: "{{ doc('store_name') }}"}
      - {name: item_id, data_type: varchar, description: "{{ doc('item_id') }}"}
      - {name: item_name, data_type: varchar, description: "{{ doc('item_name') }}"}
      - {name: date, data_type: date, description: "{{ doc('date') }}"}
      - name: forecast
        data_type: double
        description: The demand that the policy expected, in units. Null for the shop.
      - name: quantity
        data_type: double
        description: Units that the policy makes.
      - name: demand
        data_type: double
        description: Units sold; an estimate where is_sold_out, and on one of unusual_days.
      - name: waste
        data_type: double
        description: Units that expire before the next trading day.
      - name: shortage
        data_type: double
        description: Units of demand unmet.
      - name: profit
        data_type: double
        description: The margin on the units sold, less waste_cost. Null without price and cost.
      - name: waste_cost
        data_type: double
        description: Cost of the units that expire, less what markdowns recover.
      - name: lost_margin
        data_type: double
        description: Price less cost of the units of demand unmet.
      - name: is_sold_out
        data_type: boolean
        description: The item sold out that day, so demand counts what the empty shelf hid.
      - name: opening_stock
        data_type: double
        description: Units that the policy carried in. Every shelf is empty on the first day.
      - name: is_from_run
        data_type: boolean
        description: >-
          True where the forecast is the one that a run published. False where it was worked out
          afterwards, with older models, and without launch curves and the cut for switchers.
