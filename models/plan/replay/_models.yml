models:
  - name: replay_checks
    description: >-
      Whether the forecast for tomorrow has lately drifted, and whether the plan has lost to the
      four-week mean. One row per store with a replay.
  - name: replay_choices
    description: >-
      What each policy would have made of one day from an empty shelf. One row per policy, store, item
      and replayed day.
  - name: replay_forecasts
    description: >-
      replayed_days on the last replay_days, beside the day's demand and the last four same
      weekdays. Demand that no run would have planned for has a forecast of 0.
  - name: replay_origins
    description: >-
      The evenings from which the replay decides, with a fingerprint of what was known by then. One
      row per store and origin.
  - name: replayed_days
    description: >-
      What a run on each of replay_origins published, or would have. Rows are kept from run to run.
      One row per store, item, origin and open day.
  - name: replayed_shelves
    config: {meta: {needs: [items]}}
    description: The rows of replay_choices for items that keep, played with their stock carried over.
