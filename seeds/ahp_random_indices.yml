seeds:
  - name: ahp_random_indices
    description: >-
      The mean consistency index of random comparisons, by the number of criteria compared. The
      consistency ratio divides by it. Larger groups take the last row.
    config:
      column_types: {criteria_count: integer, random_index: double}
