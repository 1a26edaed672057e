models:
  - name: item_relations
    config: {meta: {needs: [sales.receipt_id, stock, production, stockouts]}}
    description: >-
      Which items stand in for each other or sell together. One row per store and ordered pair of
      items that was compared.
    data_tests:
      - is_sound:
          name: item_relations_is_sound
          arguments:
            key: [store_id, item_id, other_item_id]
            conditions:
              - item_id <> other_item_id
              - relation in ('substitute', 'competing', 'co_purchase', 'none')
              - paper_relation in ('substitute', 'competing', 'co_purchase', 'none')
              - relation = 'none' or (q_value is not null and evidence is not null)
              - relation = 'none' or (effect < 0) = (relation = 'co_purchase')
              - switch_rate is null or relation in ('substitute', 'competing')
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
          Where the store has receipts, a co-purchase also needs to show on them.
      - name: evidence
        data_type: varchar
        description: >-
          stock: counts or production records. stockouts: recorded sell-outs. receipts: shared
          receipts. Null where the pair could not be tested.
      - name: days_out
        data_type: integer
        description: About how many days on which other_item_id ran out stand behind the test.
      - name: switch_rate
        data_type: double
        description: >-
          Share of the shoppers who find other_item_id sold out that buy item_id, which the plan
          uses too. Every substitute that the hourly test finds has one, and no other pair.
      - name: switch_rate_error
        data_type: double
        description: Standard error of switch_rate.

unit_tests:
  - name: verdicts_follow_signs_and_thresholds
    model: item_relations
    given:
      - input: ref('settings')
        rows:
          - relation_fdr: 0.05
            co_purchase_lift: 2
            co_purchase_receipts: 10
            paper_importance: 0.02
            paper_correlation: 0.5
      - input: ref('pair_tests')
        format: csv
        rows: |
          store_id,item_id,other_item_id,method,evidence,effect,q_value
          s,a,b,hourly,stock,2,0.01
          s,b,a,after_reading,stock,1,0.01
          s,b,a,hourly,stock,1,0.5
          s,a,c,hourly,stock,2,0.01
          s,c,a,hourly,stock,2,0.2
          s,b,c,hourly,stockouts,-1,0.01
          s,c,b,hourly,stockouts,-1,0.9
          s,d,b,hourly,stockouts,-1,0.01
          t,d,b,hourly,stockouts,-1,0.01
      - input: ref('basket_tests')
        format: csv
        rows: |
          store_id,item_id,other_item_id,receipts,expected_receipts,extra_units,q_value
          s,b,c,90,10,1,0
          s,c,b,90,10,1,0
          s,c,a,900,800,1,0
          s,a,d,4,0.04,1,0
      - input: ref('waste_models')
        format: sql
        rows: |
          select 's' as store_id, list({item_id: item_id, pairs: pairs}) as studies
          from (
              select item_id, list({other_item_id: k, correlation: r, importance: l}) as pairs
              from (
                  values
                      ('a', 'b', 0.5, 0.02), ('b', 'a', 0.9, 0.01), ('a', 'c', 0.6, 0.1),
                      ('c', 'a', 0.6, 0.1), ('b', 'c', -0.4, 0.1), ('c', 'b', -0.6, 0.1)
              ) as given (item_id, k, r, l)
              group by item_id
          )
      - {input: ref('switch_rates'), rows: []}
      - {input: ref('store_list'), rows: []}
      - {input: ref('item_list'), rows: []}
    expect:
      format: csv
      rows: |
        item_id,other_item_id,relation,evidence,paper_relation
        a,b,competing,stock,substitute
        b,a,competing,stock,none
        a,c,substitute,stock,competing
        c,a,none,stock,competing
        b,c,co_purchase,stockouts,none
        c,b,co_purchase,receipts,co_purchase
        d,b,none,stockouts,none
        d,b,co_purchase,stockouts,none
