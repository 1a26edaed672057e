models:
  - name: launch_forecast
    description: >-
      How a new item will sell. One row per item that has yet to launch, and per scored item whose
      first month is not over.
    data_tests:
      - is_sound:
          name: launch_forecast_is_sound
          arguments:
            key: [item_id]
            conditions:
              - first_shipment is null or (0 <= p10 and p10 <= first_shipment)
              - first_shipment is null or (first_shipment <= p90 and isfinite(p90))
              - coalesce(first_month_sales, 0) >= 0
              - coalesce(first_month_sales between first_month_p10 and first_month_p90, true)
    columns:
      - {name: item_id, data_type: varchar, description: "{{ doc('item_id') }}"}
      - {name: item_name, data_type: varchar, description: "{{ doc('item_name') }}"}
      - {name: category, data_type: varchar, description: The item's category.}
      - name: status
        data_type: varchar
        description: >-
          upcoming; awaited (launched_on has just passed without a sale, and it is still planned);
          overdue (no longer planned); undated (scored, without launched_on); or launched.
      - name: launched_on
        data_type: date
        description: The launch day as given, or the first day of sale once there is one.
      - name: first_shipment
        data_type: double
        description: Units over all stores on the first day.
      - name: p10
        data_type: double
        description: One first shipment in ten is expected to be smaller.
      - name: p90
        data_type: double
        description: One first shipment in ten is expected to be larger.
      - name: model
        data_type: varchar
        description: >-
          Where first_shipment comes from: forest, two_groups, recent_median, category_average,
          like_item, or actual once the item has sold.
      - name: ahp_score
        data_type: double
        description: The item's scores, averaged by the learned weights. Null without all scores.
      - name: judged_score
        data_type: double
        description: The item's scores, averaged by the planners' weights.
      - name: first_month_sales
        data_type: double
        description: Units expected over all stores in the first first_month_days days.
      - name: first_month_model
        data_type: varchar
        description: >-
          learned_weights where first_month_sales comes from ahp_score, else launch_curve.
      - name: first_month_p10
        data_type: double
        description: One first month in ten is expected to be smaller.
      - name: first_month_p90
        data_type: double
        description: One first month in ten is expected to be larger.
      - name: like_item
        data_type: varchar
        description: >-
          The item whose sales gave first_shipment: the like_item of items, or the item itself where
          it comes back. Null under any other model.
