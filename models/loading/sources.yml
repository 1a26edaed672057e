sources:
  - name: ledger
    schema: shikomi_ledger
    description: Every loaded row. The `ledger` model writes it, and no dbt command drops it.
    tables:
      - name: files
      - name: sales
      - name: stores
      - name: items
      - name: calendar
      - name: weather_daily
      - name: weather_hourly
      - name: population
      - name: stock
      - name: production
      - name: waste
      - name: stockouts
      - name: criteria_comparisons
      - name: criteria_scores
