models:
  - name: component_needs
    config: {meta: {needs: [recipes, components, capacity]}}
    description: >-
      What production_plan uses, through recipes of any depth. One row per store, component and day
      on which some is needed.
    data_tests:
      - is_sound:
          name: component_needs_is_sound
          arguments:
            key: [store_id, component_id, date]
    columns:
      - {name: store_id, data_type: varchar, description: "{{ doc('store_id') }}"}
      - {name: store_name, data_type: varchar, description: "{{ doc('store_name') }}"}
      - name: component_id
        data_type: varchar
        description: An ingredient, a dough, or time of an oven or of work.
      - name: component_name
        data_type: varchar
        description: The component's name, or its identifier where it has none.
      - {name: date, data_type: date, description: The day on which the items go on sale.}
      - {name: quantity, data_type: double, description: "What that day's items use, in unit."}
      - {name: unit, data_type: varchar, description: The unit that components gives.}
      - name: packs
        data_type: double
        description: >-
          The whole packs that hold quantity. For several days, add up quantity and not this.
      - {name: capacity, data_type: double, description: "What is available, if there is a limit."}
      - name: is_bought
        data_type: boolean
        description: False for a component with a recipe of its own, whose parts are listed too.
