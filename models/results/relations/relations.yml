models:
  - name: waste_studies
    description: Per store and item, the paper's r and L, test errors and test forecasts, as lists.
  - name: waste_situations
    description: >-
      Each item at its store's latest stock reading, with the `model` and `inputs` that the
      functions waste_at_stock and stock_for_waste take.
  - name: pair_effects
    description: stock_tests and stockout_tests unpacked. One row per store, method and ordered pair.
  - name: pair_tests
    description: >-
      Per store, ordered pair of items and method (hourly or after_reading), the effect and its
      q-value.

unit_tests:
  - name: q_values_follow_benjamini_and_hochberg
    model: pair_tests
    given:
      - input: ref('settings')
        rows: [{relation_fdr: 0.05}]
      - input: ref('stockout_days')
        rows: []
      - input: ref('pair_effects')
        format: csv
        rows: |
          store_id,method,item_id,other_item_id,effect,p_value,prior_weight
          s,after_reading,a,b,1,0.0078125,1
          s,after_reading,b,a,1,0.03125,1
          s,after_reading,a,c,1,0.25,0.5
          s,after_reading,c,a,1,0.625,1
    expect:
      rows:
        - {item_id: a, other_item_id: b, q_value: 0.03125}
        # 0.0625 among all four, but it is the only reverse of a substitute.
        - {item_id: b, other_item_id: a, q_value: 0.03125}
        - {item_id: a, other_item_id: c, q_value: 0.625}
        - {item_id: c, other_item_id: a, q_value: 0.625}
