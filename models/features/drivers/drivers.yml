models:
  - name: store_day_conditions
    description: >-
      Observed weather, its differences and the calendar. One row per store and trading day;
      is_recent marks the days that drivers are learned from.
  - name: store_day_factors
    description: >-
      The factors that a store's items share, each divided by its largest size. One row per store,
      recent trading day and factor that is observed or set.
  - name: item_day_offers
    description: Quantity, discount and promotion. One row per store, item and trading day.
  - name: item_day_factors
    description: >-
      An item's quantity and own factors, each divided by its maximum. One row per store, item and
      recent trading day.
  - name: driver_history
    description: >-
      What a store's fit depends on, one row per store and trading day. It is unscaled and uncut, so
      a new day changes no earlier row and forces no refit.
  - name: drivers_notes
    description: Items and factors that drivers left out, and why. One row per note.
