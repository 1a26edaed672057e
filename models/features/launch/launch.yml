models:
  - name: launch_items
    description: >-
      One row per new item. Its status is `launched`; `upcoming`; `awaited` or `overdue` once
      launched_on has passed without a sale; or `undated` where it has only scores. Items on sale
      since before the data began are absent, and an unfinished first month is null.
  - name: launch_traffic
    description: Per store and day, how busy that weekday or a holiday has been against other days.
  - name: launch_stores
    description: Per current or coming launch and store, the store's size and share of the item.
  - name: launch_sales
    description: A launch's first 120 days, per store and trading day, with zeros filled in.
  - name: launch_curve
    description: >-
      Per category and day since launch, sales as a `ratio` of the first day's, and the `drift`,
      the relative sd with which launches leave that curve.
  - name: launch_features
    description: What is known of each launch before it sells, and its first shipment once it has.
  - name: launch_levels
    description: >-
      Per planned launch and store, the `level` that multiplies the curve and its relative
      `variance`. It comes from the forecast first shipment before launch, and from sales after.
  - name: launch_days
    description: >-
      The daily forecast of coming and recent launches, per store, item and date, given that the
      store is open. `spread` is its error's sd over the forecast, and `weight` its say against the
      item's own history.
    data_tests:
      - one_row_per: {arguments: {columns: [store_id, item_id, date]}}
      - holds:
          arguments:
            conditions:
              - forecast > 0 and isfinite(forecast)
              - spread > 0 and isfinite(spread)
              - weight > 0 and weight <= 1
  - name: launch_backtest
    description: Per launched item, target and model, the forecast made from earlier launches.
  - name: launch_notes
    description: What the forecasts for new items skipped, assumed or fell back to.
