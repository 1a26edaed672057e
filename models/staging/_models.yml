models:
  - name: stg_calendar
    description: One row per distinct entry. A null store or item means all.
  - name: stg_capacity
    description: >-
      One row per store, component, and date or weekday (1 is Monday), from the newest file. A null
      store means all, and a row with neither date nor weekday holds for every day.
  - name: stg_components
    description: >-
      One row per component, each column from the newest file that fills it. `units` lists all that
      the newest file with a unit gives for it.
  - name: stg_criteria_comparisons
    description: One row per distinct judgement, contradictory ones included.
  - name: stg_criteria_scores
    description: The newest file's rows for each item and criterion.
  - name: stg_items
    description: >-
      One row per item, each column from the newest file that fills it. `attributes` maps the
      headers of all other columns to their values, and those from is_made to min_quantity too.
      Where `items` gives no name, category or is_made, the sales files do. An item that is
      in neither has no row, and `is_listed` marks those of `items`.
      is_made, shelf_life_days and lead_days are never null.
  - name: stg_orders
    description: >-
      One row per store, item and date, with the sum of the newest file's rows. A null store means
      all.
  - name: stg_overrides
    description: One row per store, item and date, from the newest file. A null store means all.
  - name: stg_population
    description: The newest file's rows for each place, time and age group.
  - name: stg_production
    config: {meta: {needs: [production]}}
    description: The newest file's batches for each store, item and time. They add up.
  - name: stg_production_times
    description: >-
      One row per store, item or category, and time of day. The newest file that has an item or
      category gives all its times. A null store means all, as does a row without item and category.
  - name: stg_recipes
    description: >-
      One row per item and component. The newest file that has an item gives its whole recipe, in
      which a component that stands twice adds up. `units` lists the units that those rows name.
  - name: stg_sales
    description: >-
      One row per line of sales, with overlaps between files counted once. `date` is the trading
      day. Join to `store_days` to leave out stray dates and those after as_of.
  - name: stg_stock
    config: {meta: {needs: [stock]}}
    description: >-
      One row per store, item and time of counting, from the newest file. `quantity` is the sum of
      `lots`, a list of expires_on and quantity with the earliest first and an unknown date last.
  - name: stg_stockouts
    description: One row per store, item and start, from the newest file. Periods may overlap.
  - name: stg_stores
    description: >-
      One row per store, each column from the newest file that fills it. A closes_at that is not
      after opens_at lies on the next calendar day.
  - name: stg_waste
    config: {meta: {needs: [waste]}}
    description: The newest file's rows for each store, item and date. They add up.
  - name: stg_weather_daily
    description: >-
      One row per store and date, each measure from the newest file that has it. A null store means
      all.
  - name: stg_weather_hourly
    description: >-
      One row per place, valid_at and issued_at, each measure from the newest file that has it.
      `is_wet` says whether the condition is one in which something falls, and is null without one.
