unit_tests:
  - name: closed_days_have_no_row_and_unsold_days_a_zero
    model: item_day_grid
    given:
      - input: ref('item_reviews')
        format: sql
        rows: |
          select
              's' as store_id, item_id, [struct_pack(first_date, paused_on)] as spells,
              [struct_pack(date := first_date, learned_quantity := 1.0, unusual_reason := 'too_high')]
                  as corrections
          from (
              values ('goes', date '2025-01-01', date '2025-01-05'), ('comes', date '2025-01-05', null)
          ) as spells (item_id, first_date, paused_on)
      - input: ref('grid_days')
        format: sql
        rows: |
          select 's' as store_id, date '2025-01-01' + n::int as date,
              0::ubigint as fingerprint, row_number() over (order by n) as day_number
          from range(7) as days (n) where n <> 2
      - input: ref('item_days')
        format: csv
        rows: |
          store_id,item_id,date,quantity,gross_quantity
          s,goes,2025-01-01,5,5
          s,comes,2025-01-05,4,4
          s,comes,2025-01-06,-1,0
          s,comes,2025-01-08,9,9
    expect:
      format: csv
      rows: |
        item_id,date,quantity,learned_quantity
        goes,2025-01-01,5,1
        goes,2025-01-02,0,0
        goes,2025-01-04,0,0
        comes,2025-01-05,4,1
        comes,2025-01-06,0,0
        comes,2025-01-07,0,0

  - name: a_habit_closes_a_weekday_and_one_missed_day_does_not
    model: store_closures
    given:
      - {input: ref('run_dates'), rows: [{as_of: 2025-01-31, horizon_end: 2025-02-03}]}
      - {input: ref('store_list'), rows: [{store_id: s, first_date: 2025-01-04}]}
      - {input: ref('store_days'), rows: [{store_id: s, date: 2025-01-31}]}
      - input: ref('store_calendar')
        format: sql
        rows: |
          select
              's' as store_id, date '2025-01-04' + n::int as date, isodow(date) as weekday,
              n < 28 and weekday < 7 and n <> 21 as is_trading, n = 30 as is_marked_closed,
              false as is_holiday, null::varchar as holiday_name
          from range(31) as days (n)
    expect:
      rows:
        - {date: 2025-01-05, closed_by: weekday}
        - {date: 2025-01-12, closed_by: weekday}
        - {date: 2025-01-19, closed_by: weekday}
        - {date: 2025-01-26, closed_by: weekday}
        - {date: 2025-02-02, closed_by: weekday}
        - {date: 2025-02-03, closed_by: calendar}

  - name: weather_gaps_are_filled_from_earlier_days_and_flagged
    model: store_weather
    given:
      - {input: ref('store_list'), rows: [{store_id: s, first_date: 2025-01-08}]}
      - {input: ref('run_dates'), rows: [{horizon_end: 2024-12-29}]}
      - input: ref('stg_weather_daily')
        rows:
          - {date: 2025-01-02, temperature_mean: 4}
          - {date: 2025-01-03, temperature_mean: 99}
          - {store_id: s, date: 2025-01-03, temperature_mean: 8}
          - {date: 2025-01-05, temperature_mean: 30}
    expect:
      rows:
        - {date: 2025-01-01, temperature_mean: null, is_filled: false}
        - {date: 2025-01-02, temperature_mean: 4, is_filled: false}
        - {date: 2025-01-03, temperature_mean: 8, is_filled: false}
        - {date: 2025-01-04, temperature_mean: 6, is_filled: true}
        - {date: 2025-01-05, temperature_mean: 30, is_filled: false}
