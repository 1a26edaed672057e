"""Brings what cannot be rebuilt, the ledger and the forecast log, to this release's format.

All steps are one transaction, so a run that is killed leaves the old format whole.
"""

from pathlib import Path

from duckdb import DuckDBPyConnection

from shikomi import warehouse
from shikomi.loading.schema import TABLES
from shikomi.support.sql import identifier
from shikomi.warehouse import LEDGER


def migrate(connection: DuckDBPyConnection, models_schema: str | None = None) -> None:
    """Creates the ledger, or upgrades it. `models_schema` is where dbt builds Shikomi's models.

    Give no schema for a warehouse of Shikomi's own. Raises InputError for a later format.
    """
    connection.execute("begin")
    try:
        version = warehouse.check_format(connection)
        _add_tables_and_columns(connection)
        if version < 2:
            _move_forecast_log(connection, models_schema or "main")
        if version < warehouse.FORMAT_VERSION:
            # The table `builds` says what is pending since format 3.
            connection.execute(f"drop table if exists {LEDGER}.pending_nodes")
            if models_schema is None:
                _drop_old_models(connection, version)
            connection.execute(
                f"update {LEDGER}.format set format_version = {warehouse.FORMAT_VERSION}"
            )
    except BaseException:
        connection.execute("rollback")
        raise
    connection.execute("commit")


def _add_tables_and_columns(connection: DuckDBPyConnection) -> None:
    stored = _columns(connection, LEDGER)
    for name, columns in TABLES.items():
        lacking = [f"{c} {kind}" for c, kind in columns.items() if c not in stored.get(name, ())]
        if name not in stored:
            connection.execute(f"create table {LEDGER}.{name} ({', '.join(lacking)})")
            continue
        for column in lacking:
            connection.execute(f"alter table {LEDGER}.{name} add column {column}")


def _move_forecast_log(connection: DuckDBPyConnection, schema: str) -> None:
    """In format 1 the log was a model, which every build wrote to before its tests had run."""
    if "forecast_log" in _columns(connection, schema):
        old = f"{identifier(schema)}.forecast_log"
        connection.execute(f"insert into {LEDGER}.forecast_log by name from {old}")
        connection.execute(f"drop table {old}")


def _drop_old_models(connection: DuckDBPyConnection, version: int) -> None:
    """Drops the relations of that format which no longer exist, or cannot be read any more."""
    names = Path(__file__).with_name(f"format_{version}_models.txt").read_text("ascii").split()
    found = connection.execute(
        "select table_name, table_type from information_schema.tables "
        "where table_catalog = current_database() and table_schema = 'main' and table_name in ?",
        [names],
    ).fetchall()
    for name, kind in found:
        connection.execute(f"drop {'view' if kind == 'VIEW' else 'table'} main.{name}")


def _columns(connection: DuckDBPyConnection, schema: str) -> dict[str, list[str]]:
    found = connection.execute(
        "select table_name, list(column_name) from duckdb_columns() "
        "where database_name = current_database() and schema_name = ? group by table_name",
        [schema],
    )
    return dict(found.fetchall())
