models:
  - name: markdown_responses
    config: {meta: {needs: []}}
    description: >-
      One row per category, with '' for items that have none. A markdown multiplies demand by
      exp(response × markdown). The stores' estimates are pooled by their precision.
  - name: today_days
    description: >-
      One row per store with times of sale and day: the complete days to learn from, and today and
      tomorrow if the store opens. open_hours, closes_at and seen_until, the end of the loaded
      sales, are hours since starts_at. fingerprint covers what a stored model rests on.
  - name: today_hours
    description: >-
      shelf_hours of the recent today_days, with takings, and one more row for each hour with a
      markdown.
  - name: today_items
    description: >-
      All that the advice needs to know of an item. One row per store, item on offer and coming
      day of today_days. stock is null where stock_fault says why it cannot be trusted.
  - name: today_models
    description: >-
      One stored model per store: hourly shapes, how the day's pace carries on, and the evidence on
      markdowns. shikomi.today.StoreModel describes it.
  - name: today_notes
    config: {meta: {needs: []}}
    description: What the advice for the day left out or assumed, and why. One row per note.
  - name: today_results
    description: >-
      The rows of today_items, each with a list of its hours, batches, advice and markdown rules.
  - name: today_shelves
    config: {meta: {needs: [stock, production]}}
    description: >-
      What is on the shelf now. One row per store and item with a count or a batch today.
      advised_at and last_batch_at are hours since the day's starts_at.
