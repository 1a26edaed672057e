unit_tests:
  - name: stock_is_read_three_hours_before_closing
    model: shelf_hours
    given:
      - input: ref('settings')
        rows: [{day_starts_at: "04:00:00"}]
      - input: ref('store_list')
        rows:
          - {store_id: day, opens_at: "09:00:00", closes_at: "20:30:00", has_times: true}
          - {store_id: night, opens_at: "17:00:00", closes_at: "02:00:00", has_times: true}
          - {store_id: unlisted, has_times: true}
          - {store_id: untimed, closes_at: "20:00:00", has_times: false}
      - input: ref('store_days')
        rows:
          - store_id: unlisted
            date: 2025-03-01
            last_sold_at: "2025-03-01 18:50:00"
            is_trading: true
            has_times: true
      - input: ref('stg_stock')
        rows:
          - {store_id: untimed, date: 2025-03-01, counted_at: "2025-03-01 14:55:00", has_time: true}
    expect:
      rows:
        - {store_id: day, reading_hour: 17}
        - {store_id: night, reading_hour: 23}
        - {store_id: unlisted, reading_hour: 16}
        - {store_id: untimed, reading_hour: 15}

  - name: counts_are_carried_to_the_reading
    model: shelf_readings
    overrides: {macros: {is_incremental: false}}
    given:
      - input: ref('shelf_store_days')
        format: csv
        rows: |
          store_id,date,read_at,closes_at,has_sales
          s,2025-03-01,2025-03-01 17:00,2025-03-01 20:00,true
      - input: ref('stg_stock')
        format: csv
        rows: |
          store_id,item_id,date,counted_at,quantity,has_time
          s,early,2025-03-01,2025-03-01 09:00,99,true
          s,early,2025-03-01,2025-03-01 15:30,10,true
          s,late,2025-03-01,2025-03-01 17:40,5,true
          s,cleared,2025-03-01,2025-03-01 19:55,0,true
          s,timeless,2025-03-01,2025-03-01 00:00,4,false
      - input: ref('stg_production')
        format: csv
        rows: |
          store_id,item_id,date,produced_at,quantity
          s,early,2025-03-01,2025-03-01 15:30,50
          s,early,2025-03-01,2025-03-01 16:00,4
          s,early,2025-03-01,2025-03-01 18:00,6
          s,cleared,2025-03-01,2025-03-01 09:00,8
          s,short,2025-03-01,2025-03-01 09:00,1
      - input: ref('stg_sales')
        format: csv
        rows: |
          store_id,item_id,date,sold_at,quantity
          s,early,2025-03-01,2025-03-01 15:10,7
          s,early,2025-03-01,2025-03-01 15:45,3
          s,late,2025-03-01,2025-03-01 17:00,2
          s,cleared,2025-03-01,2025-03-01 12:00,3
          s,short,2025-03-01,2025-03-01 12:00,2
          s,unrecorded,2025-03-01,2025-03-01 12:00,5
    expect:
      format: csv
      rows: |
        item_id,source,stock,restocked,is_overdrawn,store_sold_before
        early,count,11,6,false,20
        late,count,7,0,false,20
        cleared,production,5,0,false,20
        short,production,0,0,true,20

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
