models:
  - name: sql_functions
    description: The SQL functions that are stored in the published database. One row per function.
    columns:
      - {name: name, data_type: varchar, description: The function's name.}
      - {name: parameters, data_type: varchar, description: "Its parameters, in order."}
      - {name: description, data_type: varchar, description: What it gives.}
      - name: table_name
        data_type: varchar
        description: The table that a table function reads. Until that is built, it is not stored.
      - name: body
        data_type: varchar
        description: What follows `create macro name(parameters) as`, to define it elsewhere.
