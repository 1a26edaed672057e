unit_tests:
  - name: a_receipt_counts_once_within_its_day_and_without_returns
    model: basket_counts
    given:
      - {input: ref('store_months'), rows: [{store_id: s, date: 2025-03-01}]}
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
      - input: ref('stockout_days')
        rows: []
      - {input: ref('stockout_tests'), rows: []}
      - input: ref('stock_tests')
        format: sql
        rows: |
          select
              's' as store_id,
              list(struct_pack(
                  item_id, other_item_id, effect := 1.0::double, p_value := p::double,
                  prior_weight := 1.0::double, days_out := 9
              )) as tests
          from (
              values
                  ('a', 'b', 0.0078125), ('b', 'a', 0.03125), ('a', 'c', 0.5), ('c', 'a', 0.625)
          ) as given (item_id, other_item_id, p)
    expect:
      rows:
        - {item_id: a, other_item_id: b, q_value: 0.03125}
        # 0.0625 among all four, but it is the only reverse of a substitute.
        - {item_id: b, other_item_id: a, q_value: 0.03125}
        - {item_id: a, other_item_id: c, q_value: 0.625}
        - {item_id: c, other_item_id: a, q_value: 0.625}

  - name: missing_waste_is_zero_only_where_waste_was_recorded
    model: shelf_outcomes
    given:
      - input: ref('settings')
        rows: [{horizon_days: 30}]
      - input: ref('run_dates')
        rows: [{as_of: 2025-03-04}]
      - input: ref('shelf_readings')
        format: csv
        rows: |
          store_id,item_id,date,stock,restocked,sold,sold_before,is_complete
          s,fresh,2025-03-01,9,0,10,4,true
          s,kept,2025-03-01,9,0,10,4,true
          s,fresh,2025-03-02,9,0,10,4,true
          s,kept,2025-03-02,9,0,10,4,true
          s,fresh,2025-03-04,9,0,10,4,true
          s,fresh,2025-03-05,9,0,4,4,false
      - input: ref('stg_waste')
        format: csv
        rows: |
          store_id,item_id,date,quantity
          s,fresh,2025-03-01,2
          s,fresh,2025-03-03,1
    expect:
      format: csv
      rows: |
        item_id,date,waste,waste_source,sold_after,is_settled
        fresh,2025-03-01,2,recorded,6,true
        kept,2025-03-01,0,recorded,6,true
        fresh,2025-03-02,3,unsold,6,true
        kept,2025-03-02,0,recorded,6,true
        fresh,2025-03-04,,,6,false
        fresh,2025-03-05,,,,false
