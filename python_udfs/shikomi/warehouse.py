"""The files in an output folder, and the warehouse's format version."""

from duckdb import DuckDBPyConnection

from shikomi.errors import InputError

WAREHOUSE = "warehouse.duckdb"
PUBLISHED = "shikomi.duckdb"
TABLES = "tables"
REPORT = "report.html"

# Covers what cannot be rebuilt from the data folder: the ledger and forecast_history.
FORMAT_VERSION = 1


def check_format(connection: DuckDBPyConnection) -> None:
    """Stamps a new warehouse with the format version, and refuses one from a later release."""
    connection.execute("create schema if not exists shikomi_ledger")
    connection.execute(
        "create table if not exists shikomi_ledger.format as "
        f"select {FORMAT_VERSION} as format_version"
    )
    [(version,)] = connection.sql("select format_version from shikomi_ledger.format").fetchall()
    if version > FORMAT_VERSION:
        raise InputError(
            f"The warehouse has format version {version}, and this release reads up to "
            f"{FORMAT_VERSION}. Upgrade Shikomi. Nothing was changed."
        )
