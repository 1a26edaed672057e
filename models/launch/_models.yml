models:
  - name: criteria_learning
    config: {meta: {needs: [criteria_comparisons]}}
    description: >-
      Learning AHP's weights, comparisons, forecasts and notes, as one row of lists. It takes
      milliseconds, so nothing is stored between runs.
  - name: first_shipments
    description: Per item yet to sell, its first shipment, interval and most similar past launches.
  - name: launch_backtest
    description: Per launched item, target and model, the forecast made from earlier launches.
  - name: launch_curve
    description: >-
      Per category and day since launch, sales as a `ratio` of the first day's, and the `drift`,
      the relative sd with which launches leave that curve.
  - name: launch_days
    description: >-
      The daily forecast of coming and recent launches, per store, item and date, given that the
      store is open. `spread` is its error's sd over the forecast, and `weight` its weight against
      the item's own history.
    data_tests:
      - is_sound:
          name: launch_days_is_sound
          arguments:
            key: [store_id, item_id, date]
            conditions:
              - forecast > 0 and isfinite(forecast)
              - spread > 0 and isfinite(spread)
              - weight > 0 and weight <= 1
  - name: launch_features
    description: >-
      What is known of each launch before it sells, and its first shipment once it has. A level is
      a first day's units at average traffic, and `month_multiple` turns one into a first month.
  - name: launch_items
    description: >-
      One row per new item. Its status is `launched`; `upcoming`; `awaited` or `overdue` once
      launched_on has passed without a sale; or `undated` where it has only scores. Items that are
      renamed, seasonal, not made or on sale since before the data began are absent, and an
      unfinished first month is null. Only a launch with `is_precedent` is learned from. One with
      `is_flat` sells as its like_item does now, and follows no curve.
  - name: launch_notes
    description: What the forecasts for new items skipped, assumed or fell back to.
  - name: launch_sales
    description: A launch's first 120 days, per store and trading day, with zeros filled in.
  - name: launch_stores
    description: Per launch and store, the store's size, its share of the item and its other sales.
  - name: launch_traffic
    description: Per store and day, how busy that weekday or a holiday has been against other days.
  - name: shipment_model
    description: >-
      The stored first-shipment model, with every candidate's forecasts of later launches. Null
      while no past launch could have been forecast.
