unit_tests:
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
