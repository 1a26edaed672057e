models:
  - name: hourly_models
    description: The three stages, fitted once for the whole chain and stored as JSON.
  - name: hourly_scores
    description: What each model says of each held-out hour, and of each store's next hour.
