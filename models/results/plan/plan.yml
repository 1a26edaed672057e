models:
  - name: coming_days
    description: The future rows of series_days that get a plan, with batch size, margin and launch curve.
  - name: prophet_items
    description: The items that have a Prophet model in daily_store_models. One row per store and item.
  - name: planned_days
    description: Forecast, parts and quantities. One row per store, item and day after as_of.
  - name: replayed_days
    description: >-
      What a run on each of replay_origins published, or would have. Rows are kept from run to run.
      One row per store, item, origin and open day.
  - name: replay_forecasts
    description: >-
      replayed_days on the last replay_days, beside the day's demand and the last four same
      weekdays. Demand that no run would have planned for has a forecast of 0.
  - name: replay_checks
    description: >-
      Whether the forecast for tomorrow has lately drifted, and whether the plan has lost to the
      four-week mean. One row per store with a replay.
