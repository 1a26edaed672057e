models:
  - name: price_elasticities
    config: {meta: {needs: [items, sold_items]}}
    description: >-
      How quantities answer to prices, from the Almost Ideal Demand System over all stores. One row
      per category and ordered pair of its items, an item with itself included. Only items whose
      price moved often and both ways are here, and run_notes says why each other one is not.
    data_tests:
      - is_sound:
          name: price_elasticities_is_sound
          arguments:
            key: [category, item_id, other_item_id]
            conditions:
              - isfinite(elasticity)
              - standard_error >= 0 and isfinite(standard_error)
              - share between 0 and 1
              # The system's restrictions: symmetry, homogeneity and adding-up.
              - >-
                abs(gamma - avg(gamma) over (
                partition by least(item_id, other_item_id), greatest(item_id, other_item_id)
                )) < 1e-6
              - abs(sum(gamma) over (partition by item_id)) < 1e-6
              - abs(sum(beta) over (partition by other_item_id)) < 1e-6
    columns:
      - name: category
        data_type: varchar
        description: The category of both items.
      - {name: item_id, data_type: varchar, description: "{{ doc('item_id') }}"}
      - {name: item_name, data_type: varchar, description: "{{ doc('item_name') }}"}
      - name: other_item_id
        data_type: varchar
        description: The item whose price changes.
      - name: other_item_name
        data_type: varchar
        description: The other item's name, or its identifier where it has none.
      - name: elasticity
        data_type: double
        description: Percent change in item_id's quantity when other_item_id's price rises by 1%.
      - name: standard_error
        data_type: double
        description: Standard error of elasticity, allowing for errors shared within a week.
      - name: share
        data_type: double
        description: item_id's mean share of the takings of the category's listed items.
      - name: gamma
        data_type: double
        description: γ, the change in that share per unit of other_item_id's log price.
      - name: beta
        data_type: double
        description: β, the change in that share per unit of the category's log real takings.
      - name: category_elasticity
        data_type: double
        description: ε, the elasticity of the category's quantity to its price index.
      - name: store_days
        data_type: integer
        description: Store-days behind the estimate.
