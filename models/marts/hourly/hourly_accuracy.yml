models:
  - name: hourly_accuracy
    description: >-
      Errors in hourly_backtest, over all stores. One row per model and segment that has any hours.
    data_tests:
      - is_sound:
          name: hourly_accuracy_is_sound
          arguments:
            key: [model, segment]
            conditions:
              - mae >= 0
              - hours > 0
    columns:
      - name: model
        data_type: varchar
        description: A column of hourly_backtest. forecast is the one in use.
      - name: segment
        data_type: varchar
        description: >-
          all; high_actual, the hours that were high; or high_predicted, those whose band was high.
          Every model is scored on the same hours.
      - name: hours
        data_type: bigint
        description: Store-hours in the segment.
      - name: mae
        data_type: double
        description: Mean absolute error, in units of sales.
      - name: improvement_rate
        data_type: double
        description: 1 - mae / statistical's mae in that segment, so 0.02 is 2% better.

unit_tests:
  - name: hourly_accuracy_splits_errors_into_the_papers_segments
    model: hourly_accuracy
    given:
      - input: ref('hourly_backtest')
        format: csv
        rows: |
          actual,high_above,band,statistical,paper
          10,15,normal,12,16
          20,15,high,16,19
          14,15,high,17,12
    expect:
      format: csv
      rows: |
        model,segment,hours,mae,improvement_rate
        statistical,all,3,3,0
        statistical,high_actual,1,4,0
        statistical,high_predicted,2,3.5,0
        paper,all,3,3,0
        paper,high_actual,1,1,0.75
        paper,high_predicted,2,1.5,0.5714285714285714
