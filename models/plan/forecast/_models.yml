models:
  - name: backtest_origins
    description: One row per rolling backtest, which sees sales up to its `origin`.
  - name: boosting_features
    description: LightGBM's features for each of boosting_pairs, as known at its origin.
  - name: boosting_pairs
    description: >-
      Days with the origin from which LightGBM sees them: a seeded sample for training, another from
      the evening before for the median, and those of the backtests, the replay and the forecast.
  - name: candidate_backtests
    description: >-
      Each candidate's forecast of a held-out day, from the start of its fold (`is_rolling`) or from
      one to three days before. One row per store, item, origin and day.
  - name: chain_weekdays
    description: >-
      The chain's factors from Monday to Sunday, which a new store borrows. One row per origin and
      item, and one without an item for all items.
  - name: coming_days
    description: The future rows of series_days that get a plan, with batch size, margin and launch curve.
  - name: daily_boosters
    description: The stored LightGBM over all series. One row per boosting fold.
  - name: daily_ensemble
    description: >-
      The stored pooled weights, and the spread and shape of errors. One row per fold, from the
      backtests before it; fold 0 has seen them all.
  - name: daily_store_models
    description: The stored Prophet and smoothing models, now and at each origin. One row per store.
  - name: ensemble_backtests
    description: The combined forecast for each rolling row of candidate_backtests.
  - name: plan_notes
    description: What the daily forecast skipped, filled in or fell back to. One row per note.
  - name: planned_days
    description: Forecast, steps, parts and quantities. One row per store, item and day after as_of.
  - name: series_lifts
    description: >-
      Demand against the weekday's usual, on the promotions, holidays and their eves so far. One row
      per series and such day.
  - name: series_windows
    description: Means of demand up to and including the day. One row per series and past day.
  - name: store_windows
    description: >-
      Means of demand and surprises. One row per store, category (null for all) and past day.
  - name: window_days
    description: >-
      One row per store and past day. Its fingerprint covers the series up to that day, which is
      what the day's rows of `series_windows` rest on.
