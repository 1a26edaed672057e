models:
  - name: driver_models
    description: The factorization machines and drivers of a store's items. One row per store.
  - name: cluster_model
    description: The outliers and clusters of all stores' items, in one row.
  - name: fitted_items
    description: driver_models unpacked. One row per store and item, with lists of effects.
  - name: item_drivers
    description: The supported effects. One row per store, item and driver.
  - name: cluster_members
    description: cluster_model unpacked. One row per store and item.
