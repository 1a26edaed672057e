models:
  - name: launch_accuracy
    description: >-
      How far off each model was on launches later than those it learned from. One row per target
      and model.
    data_tests:
      - is_sound:
          name: launch_accuracy_is_sound
          arguments:
            key: [target, model]
            conditions:
              - relative_error >= 0
    columns:
      - {name: target, data_type: varchar, description: first_shipment or first_month_sales.}
      - name: model
        data_type: varchar
        description: >-
          For the first shipment forest, two_groups or recent_median, each with like_item and the
          rule for a new category as in launch_forecast; or category_average, while launches are
          few. For the first month learned_weights or judged_weights, and launch_curve for the
          launches that those do not forecast.
      - {name: launches, data_type: integer, description: Launches that were forecast.}
      - name: relative_error
        data_type: double
        description: The mean over launches of the absolute error divided by the actual.
      - name: wape
        data_type: double
        description: The sum of absolute errors divided by the sum of actuals.
      - {name: is_used, data_type: boolean, description: Whether launch_forecast uses this model.}
