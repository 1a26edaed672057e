models:
  - name: sold_out_store_days
    description: >-
      The days whose sell-outs are weighed, with their block and a fingerprint of all sales and
      sell-outs up to that block's end. One row per store and day.
  - name: block_sales
    description: >-
      Sales on all days, and on days without a sell-out. One row per store, item, block and hour of
      the day. `date` is the block's first.
  - name: sold_out_days
    description: >-
      The share of a usual day's trade that fell in sold-out hours. One row per store, item and
      day with a sell-out.
  - name: demand_days
    description: >-
      One row per store and complete day, with a fingerprint of all sales and sell-outs up to it.
  - name: item_day_demand
    description: >-
      item_day_grid on complete days, with `demand`: the quantity plus what sold-out hours hid. It
      is null for a day that was sold out throughout.
  - name: store_open_days
    description: Whether the store opens, and if not why. One row per store and day after as_of.
  - name: store_day_covariates
    description: Calendar and weather as the daily models see them. One row per store and day.
  - name: series_days
    description: >-
      What the daily models learn from and forecast. One row per store, item and day, past or
      `is_future`.
  - name: coming_days
    description: The future rows of series_days, with batch size, margin and launch curve.
  - name: backtest_origins
    description: One row per rolling backtest, which sees sales up to its `origin`.
  - name: series_store_days
    description: A fingerprint of series_days up to the day. One row per store and past day.
  - name: series_windows
    description: Means of demand up to and including the day. One row per series and past day.
  - name: series_lifts
    description: >-
      Demand against the weekday's usual, on the promotions, holidays and their eves so far. One row
      per series and such day.
  - name: store_windows
    description: Means of a store's total demand. One row per store and past day.
  - name: boosting_pairs
    description: >-
      Days with the origin from which LightGBM sees them: a seeded sample for training, and all of
      the backtests and the forecast.
  - name: boosting_features
    description: LightGBM's features for each of boosting_pairs, as known at its origin.
  - name: boosting_folds
    description: The two boosters, for the forecast and for the backtests, with their last days.
  - name: boosting_training
    description: The training rows of each booster.
  - name: boosting_history
    description: What each booster depends on, so that a correction calls for a refit.
  - name: plan_notes
    description: What the daily forecast skipped, filled in or fell back to. One row per note.

unit_tests:
  - name: a_day_with_a_sell_out_is_left_out_of_the_clean_sales
    model: block_sales
    overrides: &first_build {macros: {is_incremental: false}}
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
      - {input: ref('sold_out_periods'), rows: [{store_id: s, item_id: a, date: 2025-01-02}]}
    expect:
      rows: [{date: 2025-01-01, hour_of_day: 9, all_sales: 56, clean_sales: 6}]

  - name: sold_out_hours_are_weighed_by_earlier_blocks
    model: sold_out_days
    overrides: *first_build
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

  - name: demand_is_scaled_up_unless_the_whole_day_was_sold_out
    model: item_day_demand
    overrides: *first_build
    given:
      - input: ref('demand_days')
        rows:
          - {store_id: s, date: 2025-01-01}
          - {store_id: s, date: 2025-01-02}
          - {store_id: s, date: 2025-01-03}
      - input: ref('item_day_grid')
        format: csv
        rows: |
          store_id,item_id,date,quantity
          s,a,2025-01-01,20
          s,a,2025-01-02,10
          s,a,2025-01-03,0
          s,a,2025-01-04,3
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

  - name: a_habit_closes_a_weekday_and_one_missed_day_does_not
    model: store_open_days
    given:
      - {input: ref('run_dates'), rows: [{as_of: 2025-01-31, horizon_end: 2025-02-03}]}
      - {input: ref('store_list'), rows: [{store_id: s, first_date: 2025-01-04}]}
      - {input: ref('store_freshness'), rows: [{store_id: s, last_complete_date: 2025-01-31}]}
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
        - {date: 2025-02-01, closed_by: null}
        - {date: 2025-02-02, closed_by: weekday}
        - {date: 2025-02-03, closed_by: calendar}
