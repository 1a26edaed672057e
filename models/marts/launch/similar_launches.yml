models:
  - name: similar_launches
    description: The five past launches most like each item yet to launch. One row per pair.
    data_tests:
      - is_sound:
          name: similar_launches_is_sound
          arguments:
            key: [item_id, other_item_id]
            conditions:
              - similarity between 0 and 1
    columns:
      - {name: item_id, data_type: varchar, description: "{{ doc('item_id') }}"}
      - {name: item_name, data_type: varchar, description: "{{ doc('item_name') }}"}
      - {name: rank, data_type: integer, description: "1 for the most similar, newer first in a tie."}
      - {name: other_item_id, data_type: varchar, description: The past launch.}
      - {name: other_item_name, data_type: varchar, description: The past launch's name.}
      - name: similarity
        data_type: double
        description: 0 to 1, the mean likeness over the item's attributes, scores, season and name.
      - {name: launched_on, data_type: date, description: The past launch's first day of sale.}
      - {name: first_shipment, data_type: double, description: Units it sold on that day.}
      - name: first_month_sales
        data_type: double
        description: Units it sold in its first month. Null until that is over.
