models:
  - name: launch_history
    description: >-
      How past launches sold, beside forecasts made from the launches before them. One row per item
      that was launched within the data, and sold min_launch_units or has scores.
    data_tests:
      - is_sound:
          name: launch_history_is_sound
          arguments:
            key: [item_id]
            conditions:
              - first_shipment > 0
    columns:
      - {name: item_id, data_type: varchar, description: "{{ doc('item_id') }}"}
      - {name: item_name, data_type: varchar, description: "{{ doc('item_name') }}"}
      - {name: category, data_type: varchar, description: The item's category.}
      - name: launched_on
        data_type: date
        description: The first day of sale, on or after the launched_on given in items.
      - name: first_shipment
        data_type: double
        description: Units sold over all stores on that day, with unusual sales mended.
      - name: first_shipment_forecast
        data_type: double
        description: By the rule in use. Null outside the later half, on which models are tried.
      - name: first_month_sales
        data_type: double
        description: Units sold in the first first_month_days days. Null until they are over.
      - name: first_month_learned
        data_type: double
        description: Forecast from the item's scores and the weights learned by its launch day.
      - name: first_month_judged
        data_type: double
        description: Forecast from the item's scores and the planners' weights.
      - name: first_month_forecast
        data_type: double
        description: The first_month_sales that launch_forecast would have given on its eve.
