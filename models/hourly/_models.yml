models:
  - name: hourly_crowds
    config: {meta: {needs: [population]}}
    description: >-
      Per store and hour, each cell's population against its usual (`excess`), against an hour
      earlier (`change`, and `surge` for the excess) and against the store's own cell (`contrast`).
  - name: hourly_days
    description: >-
      Each trading day and the day of the next open hour, with open hours, day type and weather. An
      hour is open if it is stated, habitual or had a sale. `fingerprint` covers every input and
      setting that the day's features rest on, earlier days included.
  - name: hourly_grid
    description: >-
      One row per store and open hour, with zeros filled in. `sales` is null for the next hour and
      for one that the export cut short or that is implausibly large. `learned_sales` is also null
      on an unusual day.
  - name: hourly_levels
    description: The grid with the store's mean hourly sales over the fortnight and the week before.
  - name: hourly_models
    description: The three stages, fitted once for the whole chain and stored as JSON.
  - name: hourly_notes
    config: {meta: {needs: []}}
    description: What the hourly forecast skipped, filled in or fell back to.
  - name: hourly_population_days
    config: {meta: {needs: [population]}}
    description: >-
      Per store, place and day with population readings: which of the store's nine cells the place
      lies in, and a fingerprint of the readings.
  - name: hourly_population_slots
    config: {meta: {needs: [population]}}
    description: >-
      Per store and hour, the population of its nine cells in the first and the newest slot of the
      hour before.
  - name: hourly_recent
    description: Per store and hour, how the last known hours and days sold against expectation.
  - name: hourly_results
    description: The scores beside actual and usual sales, thresholds and names.
  - name: hourly_scores
    description: What each model says of each held-out hour, and of each store's next hour.
  - name: hourly_scoring_rows
    description: Features of the held-out hours and of each store's next hour.
  - name: hourly_statistics
    description: >-
      Per store, hour and row of `hourly_conditions`, statistics of earlier sales under that
      condition. `scaled_mean` is the mean carried over to the store's present level.
  - name: hourly_stores
    description: >-
      Per store with times of sale: what is forecast (amount or quantity), where its sales start and
      end, the chain's present hour, and the days on which training ends and the backtest starts.
  - name: hourly_targets
    description: >-
      Per store and hour, the paper's `usual` sales and their sd, and the target that they
      standardize. `baseline` is what rushes are judged against, and is published as usual.
      `profile` is the store's present level times the hour's long-run share of it.
  - name: hourly_training_rows
    description: Features and target of the hours to fit on, sampled in a large chain.
  - name: hourly_weather
    description: The weather for each hour of the grid, as it was known before the hour began.
  - name: hourly_weather_days
    config: {meta: {needs: [weather_hourly]}}
    description: Per store, source of hourly weather and day, a fingerprint of the rows.
