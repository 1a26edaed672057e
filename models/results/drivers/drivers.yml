models:
  - name: fitted_items
    description: driver_models unpacked. One row per store and item, with lists of effects.
  - name: driver_model_notes
    description: The notes in driver_models, on what each store's fit left out.
  - name: cluster_members
    description: cluster_model unpacked. One row per store and item.
