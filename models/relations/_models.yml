models:
  - name: basket_counts
    config: {meta: {needs: [sales.receipt_id]}}
    description: >-
      Per store and month, the receipts with both of two items, with one item (paired with itself),
      and in all (both items null).
  - name: basket_tests
    config: {meta: {needs: [sales.receipt_id]}}
    description: Per store and ordered pair of items, shared receipts against chance.
  - name: category_prices
    description: Per store, item with a category, and day on sale, the takings and the price paid.
  - name: demand_systems
    config: {meta: {needs: [items, sold_items]}}
    description: Per category, the Almost Ideal Demand System and its price elasticities.
  - name: pair_tests
    config: {meta: {needs: [stock, production, stockouts]}}
    description: >-
      Per store, ordered pair of items and method (hourly or after_reading), the effect and its
      q-value.
  - name: price_noise
    description: >-
      Per item with a category, the variance of a day's log price that comes from selling at several
      prices within the day, as a till key with an open price does.
  - name: relations_notes
    description: What item relations and waste skipped, filled in or fell back on.
  - name: shelf_days
    description: >-
      The outcomes to learn from, which are settled and not unusual, with usual sales from earlier
      days, the calendar and the weather.
  - name: shelf_days_to_score
    config: {meta: {needs: [stock, production]}}
    description: The days after the training of each store's waste models, and the store's last.
  - name: shelf_history
    config: {meta: {needs: [stock, production]}}
    description: Per store and day, what shelf_days rests on. A change here refits its models.
  - name: shelf_outcomes
    config: {meta: {needs: [stock, production]}}
    description: The readings with what followed, once it is known; late sales, and waste.
  - name: shelf_readings
    config: {meta: {needs: [stock, production]}}
    description: >-
      Per store, item and day, the stock at the reading and the sales until then. Stock is the
      nearest count carried to that hour by sales and production, or production minus sales.
  - name: shelf_store_days
    config: {meta: {needs: [stock, production]}}
    description: Store-days with counts or production, and a fingerprint of all that stock needs.
  - name: stock_tests
    config: {meta: {needs: [stock, production]}}
    description: Per store, tests of each item's late sales against the stock of other items.
  - name: store_months
    description: >-
      One row per store and month, with its first day as `date` and a fingerprint of its sales.
      `basket_counts` counts a month again when that changes.
  - name: waste_models
    config: {meta: {needs: [stock, production]}}
    description: Per store, each item's waste model, and the paper's study of it on held-out days.
  - name: waste_scores
    config: {meta: {needs: [stock, production]}}
    description: Waste forecasts from the stored models, for days after their training and the last.
  - name: waste_situations
    description: >-
      Each item at its store's latest stock reading, with the `model` and `inputs` that the
      functions waste_at_stock and stock_for_waste take.
