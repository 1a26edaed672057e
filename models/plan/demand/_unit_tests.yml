unit_tests:
  - name: a_day_with_a_sell_out_is_left_out_of_the_clean_sales
    model: block_sales
    given:
      - input: ref('sold_out_store_days')
        rows:
          - {store_id: s, date: 2025-01-01, block_start: 2025-01-01}
          - {store_id: s, date: 2025-01-02, block_start: 2025-01-01}
      - input: ref('item_hours')
        format: csv
        rows: |
          store_id,item_id,date,hour,gross_quantity
          s,a,2025-01-01,2025-01-01 09:00:00,6
          s,a,2025-01-02,2025-01-02 09:00:00,50
      - {input: ref('item_day_grid'), rows: []}
      - {input: ref('sold_out_periods'), rows: [{store_id: s, item_id: a, date: 2025-01-02}]}
    expect:
      rows: [{date: 2025-01-01, hour_of_day: 9, all_sales: 56, clean_sales: 6}]

  - name: demand_is_scaled_up_unless_the_whole_day_was_sold_out
    model: item_day_demand
    given:
      - input: ref('demand_days')
        rows:
          - {store_id: s, date: 2025-01-01}
          - {store_id: s, date: 2025-01-02}
          - {store_id: s, date: 2025-01-03}
      - {input: ref('item_day_markdowns'), rows: []}
      - {input: ref('store_calendar'), rows: []}
      - {input: ref('item_calendar'), rows: []}
      - input: ref('item_day_grid')
        format: csv
        rows: |
          store_id,item_id,date,quantity,learned_quantity
          s,a,2025-01-01,20,20
          s,a,2025-01-02,10,10
          s,a,2025-01-03,0,0
          s,a,2025-01-04,3,3
      - input: ref('sold_out_days')
        format: csv
        rows: |
          store_id,item_id,date,sold_out_share
          s,a,2025-01-02,0.5
          s,a,2025-01-03,1
    expect:
      rows:
        - {date: 2025-01-01, demand: 20}
        - {date: 2025-01-02, demand: 20}
        - {date: 2025-01-03, demand: null}

  - name: sold_out_hours_are_weighed_by_earlier_blocks
    model: sold_out_days
    given:
      - {input: ref('sold_out_store_days'), rows: [{store_id: s, date: 2025-01-31, block_number: 1}]}
      - input: ref('block_sales')
        format: csv
        rows: |
          store_id,item_id,block_number,hour_of_day,all_sales,clean_sales
          s,a,0,9,6,6
          s,a,0,10,2,2
          s,a,1,9,50,0
      - input: ref('sold_out_periods')
        format: csv
        rows: |
          store_id,item_id,date,started_at,ended_at
          s,a,2025-01-31,2025-01-31 09:40:00,2025-01-31 20:00:00
    expect:
      rows: [{date: 2025-01-31, sold_out_share: 0.5}]
