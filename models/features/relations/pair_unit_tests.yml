unit_tests:
  - name: a_receipt_counts_once_within_its_day_and_without_returns
    model: basket_counts
    overrides: {macros: {is_incremental: false}}
    given:
      - input: ref('basket_months')
        rows: [{store_id: s, date: 2025-03-01}]
      - input: ref('store_days')
        rows: [{store_id: s, date: 2025-03-01}, {store_id: s, date: 2025-03-02}]
      - input: ref('stg_sales')
        format: csv
        rows: |
          store_id,date,sold_at,receipt_id,item_id,quantity
          s,2025-03-01,2025-03-01,1,a,1
          s,2025-03-01,2025-03-01,1,a,2
          s,2025-03-01,2025-03-01,1,b,1
          s,2025-03-01,2025-03-01,1,c,-1
          s,2025-03-02,2025-03-02,1,b,1
          s,2025-03-02,2025-03-02,,a,1
          s,2025-03-03,2025-03-03,2,a,1
    expect:
      format: csv
      rows: |
        item_id,other_item_id,receipts
        a,a,1
        a,b,1
        b,b,2
        ,,2

  - name: q_values_follow_benjamini_and_hochberg
    model: pair_tests
    given:
      - input: ref('settings')
        rows: [{relation_fdr: 0.05}]
      - input: ref('stockout_tests')
        rows: []
      - input: ref('stock_tests')
        rows:
          - store_id: s
            model: >-
              {"tests": [
              {"item_id": "a", "other_item_id": "b", "effect": 1, "p_value": 0.0078125},
              {"item_id": "b", "other_item_id": "a", "effect": 1, "p_value": 0.03125},
              {"item_id": "a", "other_item_id": "c", "effect": 1, "p_value": 0.5},
              {"item_id": "c", "other_item_id": "a", "effect": 1, "p_value": 0.625}]}
    expect:
      rows:
        - {item_id: a, other_item_id: b, q_value: 0.03125}
        # 0.0625 among all four, but it is the only reverse of a substitute.
        - {item_id: b, other_item_id: a, q_value: 0.03125}
        - {item_id: a, other_item_id: c, q_value: 0.625}
        - {item_id: c, other_item_id: a, q_value: 0.625}
