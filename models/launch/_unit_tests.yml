unit_tests:
  - name: launch_days_start_on_launch_day_and_hand_over
    model: launch_days
    given:
      - input: ref('settings')
        rows: [{launch_handover_days: 4}]
      - input: ref('run_dates')
        rows: [{as_of: 2025-03-10, horizon_end: 2025-03-13}]
      - input: ref('launch_items')
        rows:
          - {item_id: coming, launch_date: 2025-03-12, is_planned: true, status: upcoming}
          - {item_id: selling, launch_date: 2025-03-09, is_planned: true, status: launched}
      - input: ref('launch_stores')
        rows:
          - {item_id: coming, store_id: s, is_chosen: true, share: 1, size: 1}
          - {item_id: selling, store_id: s, is_chosen: true, share: 1, size: 1}
      - input: ref('first_shipments')
        rows: [{item_id: coming, first_shipment: 90, p10: 90, p90: 90, level: 100}]
      - input: ref('launch_sales')
        rows: [{item_id: selling, store_id: s, date: 2025-03-10, age: 1, quantity: 8, traffic: 1}]
      - input: ref('launch_curve')
        format: csv
        rows: |
          age,ratio
          0,1
          1,0.8
          2,0.6
          3,0.5
          4,0.4
      - input: ref('launch_traffic')
        format: csv
        rows: |
          store_id,date,traffic
          s,2025-03-10,1
          s,2025-03-11,1
          s,2025-03-12,1
          s,2025-03-13,2
          s,2025-03-14,1
    expect:
      format: csv
      rows: |
        item_id,date,forecast,weight
        coming,2025-03-12,90,1
        coming,2025-03-13,160,1
        selling,2025-03-11,6,0.75
        selling,2025-03-12,5,0.75
        selling,2025-03-13,8,0.75

  - name: launch_items_need_a_watched_start_and_a_whole_month
    model: launch_items
    given:
      - input: ref('settings')
        rows:
          - first_month_days: 30
            new_item_after_days: 14
            launch_wait_days: 14
            min_launch_units: 5
            launch_handover_days: 28
      - input: ref('run_dates')
        rows: [{first_date: 2025-01-01, as_of: 2025-03-30}]
      - input: ref('store_list')
        rows: [{store_id: s, first_date: 2025-01-01}]
      - input: ref('stg_criteria_scores')
        rows: []
      - input: ref('item_list')
        rows:
          - {item_id: old, is_made: true}
          - {item_id: whole, is_made: true}
          - {item_id: a_day_short, is_made: true}
      - input: ref('item_day_grid')
        format: csv
        rows: |
          store_id,item_id,date,quantity,learned_quantity
          s,old,2025-01-03,1,1
          s,whole,2025-02-20,999,
          s,whole,2025-03-01,5,5
          s,whole,2025-03-30,999,2
          s,a_day_short,2025-03-02,4,4
    expect:
      rows:
        - {item_id: whole, first_shipment: 5, first_month_sales: 7, is_precedent: true}
        - {item_id: a_day_short, first_shipment: 4, first_month_sales: null, is_precedent: false}
