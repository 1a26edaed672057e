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
  - name: item_day_markdowns
    description: >-
      Units sold at a markdown beside others at full price. `bargain_quantity` is those that would
      not have sold otherwise. One row per store, item and such day.
  - name: item_day_demand
    description: >-
      item_day_grid on complete days. `full_price_quantity` is the learned quantity without bargains,
      and `demand` adds what sold-out hours hid. It is null for a day that is left out, or that was
      sold out throughout.
  - name: item_periods
    description: Whether, from when and until when `items` allows a plan. One row per item.
  - name: series_history
    description: >-
      item_day_demand of the items that are made, with a replaced item's days under its heir.
  - name: chain_named_days
    description: >-
      The median over stores of sold / expected. One row per country, item and feast or holiday.
  - name: series_outlooks
    description: Each series' offers, seasons and lifts, as lists. One row per store and item.
  - name: item_offers
    description: >-
      What any evening's run plans. A run whose as_of is from `known_from` to the day before
      `known_until` plans the days from `first_date` to `last_date`. A series' rows may overlap.
  - name: series_list
    description: Each series' status, largest day and markdown takings. One row per store and item.
  - name: series_days
    description: >-
      What the daily models learn from and forecast. One row per store, item and day, past or
      `is_future`. They learn `ordinary_demand`, and multiply their forecast by `lift`. Demand is
      null on a past day that was left out, or on which the item was not on sale.
  - name: backtest_origins
    description: One row per rolling backtest, which sees sales up to its `origin`.
  - name: series_windows
    description: Means of demand up to and including the day. One row per series and past day.
  - name: series_lifts
    description: >-
      Demand against the weekday's usual, on the promotions, holidays and their eves so far. One row
      per series and such day.
  - name: store_windows
    description: >-
      Means of demand and surprises. One row per store, category (null for all) and past day.
  - name: boosting_pairs
    description: >-
      Days with the origin from which LightGBM sees them: a seeded sample for training, another from
      the evening before for the median, and those of the backtests, the replay and the forecast.
  - name: boosting_features
    description: LightGBM's features for each of boosting_pairs, as known at its origin.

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

  - name: demand_is_scaled_up_unless_the_whole_day_was_sold_out
    model: item_day_demand
    given:
      - {input: ref('store_freshness'), rows: [{store_id: s, last_complete_date: 2025-01-03}]}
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
