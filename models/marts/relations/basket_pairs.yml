models:
  - name: basket_pairs
    config: {meta: {needs: [sales.receipt_id]}}
    description: >-
      Items on the same receipt, counting lines of positive quantity. One row per store and pair
      that has shared a receipt, in both orders. Items that are not made are left out.
    data_tests:
      - is_sound:
          name: basket_pairs_is_sound
          arguments:
            key: [store_id, item_id, other_item_id]
            conditions:
              - item_id <> other_item_id
              - receipts > 0 and lift > 0
              - confidence between 0 and 1
              - q_value between 0 and 1
    columns:
      - {name: store_id, data_type: varchar, description: "{{ doc('store_id') }}"}
      - {name: store_name, data_type: varchar, description: "{{ doc('store_name') }}"}
      - {name: item_id, data_type: varchar, description: "{{ doc('item_id') }}"}
      - {name: item_name, data_type: varchar, description: "{{ doc('item_name') }}"}
      - name: other_item_id
        data_type: varchar
        description: The other item on the receipt.
      - name: other_item_name
        data_type: varchar
        description: The other item's name, or its identifier where it has none.
      - name: receipts
        data_type: bigint
        description: Receipts with both items.
      - name: confidence
        data_type: double
        description: Share of the receipts with item_id that also have other_item_id.
      - name: lift
        data_type: double
        description: confidence over the share of all receipts that have other_item_id. 1 is chance.
      - name: expected_receipts
        data_type: double
        description: Receipts that the two would share by chance, worked out month by month.
      - name: q_value
        data_type: double
        description: The lowest false discovery rate at which receipts exceeds expected_receipts.
      - name: rank
        data_type: integer
        description: >-
          The pair's place in its store, by the strength of the evidence that receipts exceeds
          expected_receipts. 1 is the strongest, and both orders of a pair share a place.
