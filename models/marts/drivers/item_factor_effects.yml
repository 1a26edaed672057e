models:
  - name: item_factor_effects
    description: >-
      How each factor, and each pair that occurs, moves an item's daily sales. One row per store,
      item and factor or pair. Most effects are noise: act on those with is_driver.
    data_tests:
      - is_sound:
          name: item_factor_effects_is_sound
          arguments:
            key: [store_id, item_id, factor, other_factor]
            conditions:
              - isfinite(effect)
              - days > 0
              - is_driver = (description is not null)
              - not is_driver or effect * change_units >= 0
    columns:
      - {name: store_id, data_type: varchar, description: "{{ doc('store_id') }}"}
      - {name: store_name, data_type: varchar, description: "{{ doc('store_name') }}"}
      - {name: item_id, data_type: varchar, description: "{{ doc('item_id') }}"}
      - {name: item_name, data_type: varchar, description: "{{ doc('item_name') }}"}
      - name: factor
        data_type: varchar
        description: Such as temperature_anomaly, precipitation, weekday_sat, month_04 or holiday.
      - name: other_factor
        data_type: varchar
        description: The second factor of a pair. Null for a main effect.
      - name: effect
        data_type: double
        description: >-
          The factorization machine's parameter, as a share of the item's largest daily quantity.
          For weather and discounts it is per largest value of the factor. Weekdays and months are
          measured from the median one. Pairs are shrunk towards zero.
      - name: days
        data_type: integer
        description: Days behind the effect, on which its factors were observed and not zero.
      - name: is_driver
        data_type: boolean
        description: Whether the effect survives resampling.
      - name: driver_rank
        data_type: integer
        description: 1 for the item's strongest driver. Null unless is_driver.
      - name: change_units
        data_type: double
        description: >-
          Units a day that the driver adds, without shrinkage; for weather and discounts, per step
          named in the description. A pair's comes on top of its main effects. Null unless
          is_driver.
      - name: change_share
        data_type: double
        description: >-
          change_units over what those days would sell otherwise, so 0.18 is 18% more. Null unless
          is_driver, where they would sell next to nothing, and for a pair that only weakens the
          effect of one of its factors.
      - name: description
        data_type: varchar
        description: The driver in plain words. Null unless is_driver.
      - name: description_ja
        data_type: varchar
        description: The description in Japanese.
