models:
  - name: stg_sales
    description: >-
      One row per line of sales, with overlaps between files counted once. `date` is the trading
      day. Join to `store_days` to leave out stray dates and those after as_of.
  - name: stg_stores
    description: >-
      One row per store, each column from the newest file that fills it. A closes_at that is not
      after opens_at lies on the next calendar day.
  - name: stg_items
    description: >-
      One row per item, each column from the newest file that fills it. `attributes` maps the
      headers of all other columns to their values.
  - name: stg_calendar
    description: One row per distinct entry. A null store or item means all.
  - name: stg_weather_daily
    description: >-
      One row per store and date, each measure from the newest file that has it. A null store means
      all.
  - name: stg_weather_hourly
    description: >-
      One row per place, valid_at and issued_at, each measure from the newest file that has it.
  - name: stg_population
    description: The newest file's rows for each place, time and age group.
  - name: stg_stock
    description: One row per store, item and time of counting, from the newest file.
  - name: stg_production
    description: The newest file's batches for each store, item and time. They add up.
  - name: stg_waste
    description: The newest file's rows for each store, item and date. They add up.
  - name: stg_stockouts
    description: One row per store, item and start, from the newest file. Periods may overlap.
  - name: stg_criteria_comparisons
    description: One row per distinct judgement, contradictory ones included.
  - name: stg_criteria_scores
    description: The newest file's rows for each item and criterion.
