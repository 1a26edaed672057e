unit_tests:
  - name: a_day_without_a_sale_has_no_known_discount
    model: item_day_offers
    given:
      - {input: ref('store_list'), rows: [{store_id: a}]}
      - {input: ref('item_list'), rows: [{item_id: bag, is_made: false}]}
      - {input: ref('stg_calendar'), rows: [{item_id: x, date: 2025-01-01, kind: promotion}]}
      - input: ref('store_calendar')
        rows: [{store_id: a, date: 2025-01-01, is_promotion: false}]
      - input: ref('item_day_grid')
        format: csv
        rows: |
          store_id,item_id,date,quantity,learned_quantity,discount_rate
          a,x,2025-01-01,2,2,0.25
          a,y,2025-01-01,2,2,
          a,z,2025-01-01,0,0,
          a,bag,2025-01-01,2,2,
          a,ignored,2025-01-01,2,,
    expect:
      rows:
        - {item_id: x, discount_rate: 0.25, is_promotion: true}
        - {item_id: y, discount_rate: 0, is_promotion: false}
        - {item_id: z, discount_rate: null, is_promotion: false}

  - name: filled_weather_is_no_factor_and_lags_count_closed_days
    model: store_day_conditions
    given:
      - {input: ref('settings'), rows: [{driver_history_days: 2}]}
      - {input: ref('run_dates'), rows: [{as_of: 2025-01-04}]}
      - input: ref('item_day_offers')
        format: csv
        rows: |
          store_id,date
          a,2025-01-01
          a,2025-01-03
          a,2025-01-04
      - input: ref('store_calendar')
        format: csv
        rows: |
          store_id,date
          a,2025-01-01
          a,2025-01-02
          a,2025-01-03
          a,2025-01-04
          a,2025-01-05
      - input: ref('store_weather')
        format: csv
        rows: |
          store_id,date,temperature_mean,humidity,is_filled
          a,2025-01-01,1,50,false
          a,2025-01-02,3,50,false
          a,2025-01-03,8,50,true
          a,2025-01-04,5,60,true
      - input: ref('stg_weather_daily')
        rows:
          - {date: 2025-01-03, temperature_mean: 8}
          - {store_id: a, date: 2025-01-04, humidity: 60}
    expect:
      rows:
        - {date: 2025-01-01, temperature_diff_1d: null, humidity: 50, is_recent: false}
        - {date: 2025-01-03, temperature_diff_1d: 5, humidity: null, is_recent: true}
        - {date: 2025-01-04, temperature_diff_1d: null, humidity: 60, is_recent: true}
