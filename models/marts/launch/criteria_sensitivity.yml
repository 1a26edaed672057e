models:
  - name: criteria_sensitivity
    config: {meta: {needs: [criteria_comparisons]}}
    description: >-
      Which of the planners' comparisons the market disagrees with. One row per launch month and
      pair of criteria with one parent, in both orders.
    data_tests:
      - is_sound:
          name: criteria_sensitivity_is_sound
          arguments:
            key: [period, criterion, other_criterion]
            conditions: [judged_ratio > 0, "coalesce(sensitivity, 1) > 0", consistency_ratio >= 0]
    columns:
      - {name: period, data_type: date, description: As in criteria_weights.}
      - name: parent
        data_type: varchar
        description: The criterion above the two. Null at the top level.
      - {name: criterion, data_type: varchar, description: "The criterion, as the planners name it."}
      - {name: other_criterion, data_type: varchar, description: The one it is compared with.}
      - name: judged_ratio
        data_type: double
        description: How many times criterion matters more than the other, as the planners judged.
      - name: implied_ratio
        data_type: double
        description: The ratio nearest to the judged one that gives the learned weights.
      - name: sensitivity
        data_type: double
        description: >-
          implied_ratio over judged_ratio. Below 1, the planners overrate criterion against the
          other. Null where a learned weight is not positive.
      - name: consistency_ratio
        data_type: double
        description: >-
          How far the judged ratios under this parent disagree among themselves: 0 not at all, 1 as
          much as random ones.
