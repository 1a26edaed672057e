"""Quoting, for the few places where DuckDB takes no parameter."""


def literal(text: object) -> str:
    """`text` as an SQL string."""
    return "'" + str(text).replace("'", "''") + "'"


def identifier(name: str) -> str:
    """`name` as the name of a table or column."""
    return '"' + name.replace('"', '""') + '"'
