models:
  - name: cluster_summary
    description: The groups of items that move alike, over all stores. One row per cluster.
    data_tests:
      - is_sound:
          name: cluster_summary_is_sound
          arguments:
            key: [cluster_id]
            conditions:
              - items > 0
              - items_with_driver <= items and items_with_trait <= items
              - (driver is null) = (sign is null)
    columns:
      - name: cluster_id
        data_type: integer
        description: A name, not a count. It stays the same while the cluster persists.
      - name: items
        data_type: integer
        description: Members. An item counts once for each store.
      - name: stores
        data_type: integer
        description: Stores with a member.
      - name: driver
        data_type: varchar
        description: >-
          The effect that moves the members' sales and sets them apart from their store. Null where
          there is none.
      - name: sign
        data_type: integer
        description: 1 where the driver raises sales, -1 where it lowers them.
      - name: description
        data_type: varchar
        description: The driver in plain words, or else the trait, or that there is neither.
      - name: items_with_driver
        data_type: integer
        description: Members whose own sales support the driver.
      - name: change_share
        data_type: double
        description: The median of their change_share in item_factor_effects.
      - name: trait
        data_type: varchar
        description: >-
          The effect that moves the members' share of their store's sales. A cluster may have a
          trait and no driver: bread that sells alike all week has a smaller share of a busy Sunday.
      - name: trait_sign
        data_type: integer
        description: 1 where the trait raises that share, -1 where it lowers it.
      - name: trait_description
        data_type: varchar
        description: The trait in plain words.
      - name: examples
        data_type: varchar
        description: Names of the three best-selling members.
      - name: items_with_trait
        data_type: integer
        description: Members whose own sales support the trait.
      - name: description_ja
        data_type: varchar
        description: The description in Japanese.
      - name: trait_description_ja
        data_type: varchar
        description: The trait in Japanese.
