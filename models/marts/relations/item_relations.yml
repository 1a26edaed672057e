models:
  - name: item_relations
    description: >-
      Which items stand in for each other or sell together. One row per store and ordered pair of
      items that was compared.
    data_tests:
      - one_row_per: {arguments: {columns: [store_id, item_id, other_item_id]}}
      - holds:
          arguments:
            conditions:
              - item_id <> other_item_id
              - relation in ('substitute', 'competing', 'co_purchase', 'none')
              - paper_relation in ('substitute', 'competing', 'co_purchase', 'none')
              - relation = 'none' or (q_value is not null and evidence is not null)
              - relation = 'none' or (effect < 0) = (relation = 'co_purchase')
              - coalesce(q_value between 0 and 1, true)
              - coalesce(abs(correlation) <= 1 and importance between 0 and 1, true)
    columns:
      - {name: store_id, data_type: varchar, description: "{{ doc('store_id') }}"}
      - {name: store_name, data_type: varchar, description: "{{ doc('store_name') }}"}
      - {name: item_id, data_type: varchar, description: "{{ doc('item_id') }}"}
      - {name: item_name, data_type: varchar, description: "{{ doc('item_name') }}"}
      - name: other_item_id
        data_type: varchar
        description: The item whose presence or absence may matter to item_id.
      - name: other_item_name
        data_type: varchar
        description: The other item's name, or its identifier where it has none.
      - name: relation
        data_type: varchar
        description: >-
          The tested verdict. substitute: item_id is bought in place of other_item_id when that has
          run out. competing: so in both directions. co_purchase: item_id is bought along with
          other_item_id. none: no relation was shown.
      - name: paper_relation
        data_type: varchar
        description: >-
          The verdict of the paper's SHAP rule, for comparison only: it reports relations that are
          not there. It is none where there is no waste model.
      - name: correlation
        data_type: double
        description: >-
          The paper's r, between other_item_id's stock and its SHAP value in item_id's waste model.
      - name: importance
        data_type: double
        description: >-
          The paper's L, that stock's share of all SHAP values times the size of correlation.
      - name: effect
        data_type: double
        description: >-
          Change in the demand for item_id, in units, on a day when other_item_id runs out. From
          receipts it is what is at stake: minus the units a day bought with other_item_id beyond
          chance.
      - name: q_value
        data_type: double
        description: >-
          The lowest false discovery rate at which the pair counts as related. Null if untested.
      - name: evidence
        data_type: varchar
        description: stock, stockouts or receipts. Null where the pair could not be tested.
      - name: days_out
        data_type: integer
        description: About how many days on which other_item_id ran out stand behind the test.
