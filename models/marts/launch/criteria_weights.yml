models:
  - name: criteria_weights
    config: {meta: {needs: [criteria_comparisons]}}
    description: >-
      What the planners think matters, and what sales say. One row per launch month and criterion
      that items are scored on. Each kind of weight sums to 1 in a period.
    data_tests:
      - is_sound:
          name: criteria_weights_is_sound
          arguments:
            key: [period, criterion]
            conditions:
              - judged_weight > 0
              - isfinite(learned_weight)
    columns:
      - name: period
        data_type: date
        description: First day of the launch month. Until a launch has a result, of as_of's month.
      - name: parent
        data_type: varchar
        description: The criterion above this one. Null at the top level.
      - {name: criterion, data_type: varchar, description: "The criterion, as the planners name it."}
      - name: judged_weight
        data_type: double
        description: The weight that the planners' comparisons give it.
      - name: learned_weight
        data_type: double
        description: The weight that fits the first-month sales of this period and all before.
      - {name: launches, data_type: integer, description: Launches learned from so far.}
