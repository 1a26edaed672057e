models:
  - name: cluster_model
    description: The outliers and clusters of all stores' items, in one row.
  - name: driver_models
    description: The factorization machines and drivers of a store's items. One row per store.
  - name: drivers_notes
    description: Items and factors that drivers left out, and why. One row per note.
  - name: fitted_items
    description: driver_models unpacked. One row per store and item, with lists of effects.
  - name: item_day_factors
    description: >-
      An item's quantity and own factors, each divided by its maximum. One row per store, item and
      recent trading day.
  - name: item_day_offers
    description: >-
      The quantity to learn from, discount and promotion. One row per store, item that is made, and
      trading day on which it was on sale, but for the days that are not to be learned from.
  - name: store_day_conditions
    description: >-
      Observed weather, its differences and the calendar. One row per store and trading day;
      is_recent marks the days that drivers are learned from. With sales_fingerprint it is all that
      a store's fit rests on. It is unscaled, so a new day changes no earlier row and forces no refit.
  - name: store_day_factors
    description: >-
      The factors that a store's items share, each divided by its largest size. One row per store,
      recent trading day and factor that is observed or set.
