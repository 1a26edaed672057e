models:
  - name: store_details
    description: Where each store is, and how far its sales reach. One row per store that has traded.
    data_tests:
      - is_sound:
          name: store_details_is_sound
          arguments:
            key: [store_id]
    columns:
      - {name: store_id, data_type: varchar, description: "{{ doc('store_id') }}"}
      - {name: store_name, data_type: varchar, description: "{{ doc('store_name') }}"}
      - {name: latitude, data_type: double, description: "Degrees north, as `stores` gives them."}
      - {name: longitude, data_type: double, description: "Degrees east, as `stores` gives them."}
      - {name: first_date, data_type: date, description: The first day with a sale.}
      - {name: last_date, data_type: date, description: The last day with a sale.}
      - name: last_complete_date
        data_type: date
        description: The day up to which its sales are all loaded. as_of, unless they are late.
      - {name: is_late, data_type: boolean, description: Whether days up to as_of are missing.}
