models:
  - name: run_notes
    description: What was skipped, filled in or fell back to something simpler. One row per note.
    data_tests:
      - is_sound:
          name: run_notes_is_sound
          arguments:
            conditions:
              - kind in ('skipped', 'filled', 'fallback', 'warning', 'info')
              - note is not null
    columns:
      - name: method
        data_type: varchar
        description: >-
          plan, hourly, relations, drivers, launch or today; loading or common for all of them.
      - name: kind
        data_type: varchar
        description: skipped, filled, fallback, warning or info.
      - {name: store_id, data_type: varchar, description: "The store concerned, or null for all."}
      - {name: item_id, data_type: varchar, description: "The item concerned, or null for all."}
      - {name: note, data_type: varchar, description: What happened and what would change it.}
      - name: code
        data_type: varchar
        description: The kind of event, such as store_late. Filter and group by it, not by the words.
      - {name: params, data_type: varchar, description: "The figures in the note, as a JSON object."}
      - {name: note_ja, data_type: varchar, description: The note in Japanese.}
