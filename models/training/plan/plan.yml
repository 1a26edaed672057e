models:
  - name: daily_boosters
    description: The stored LightGBM over all series. One row per boosting fold.
  - name: daily_store_models
    description: The stored Prophet and smoothing models, now and at each origin. One row per store.
  - name: candidate_backtests
    description: >-
      Each candidate's forecast of a held-out day, from the start of its fold (`is_rolling`) or from
      one to three days before. One row per store, item, origin and day.
  - name: daily_ensemble
    description: >-
      The stored pooled weights, and the spread and shape of errors. One row per fold, from the
      backtests before it; fold 0 has seen them all.
  - name: ensemble_backtests
    description: The combined forecast for each rolling row of candidate_backtests.
