"""The files in an output folder, and the warehouse's format version."""

from typing import TYPE_CHECKING

from shikomi.errors import InputError

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection

WAREHOUSE = "warehouse.duckdb"
PUBLISHED = "shikomi.duckdb"
TABLES = "tables"
REPORT = "report.html"
WORKBOOK = "report.xlsx"

LEDGER = "shikomi_ledger"
# An SQL condition on the column `relation`, which holds a name as dbt writes it.
RELATION_EXISTS = """relation in (
    select format('"{}"."{}"."{}"', table_catalog, table_schema, table_name)
    from information_schema.tables
)"""

# Covers what cannot be rebuilt from the data folder: the ledger and forecast_history.
FORMAT_VERSION = 3


def check_format(connection: "DuckDBPyConnection") -> int:
    """The warehouse's format version. Stamps a new one, and refuses one from a later release."""
    connection.execute("create schema if not exists shikomi_ledger")
    # As a package without its plugin, format 1 kept a ledger and left it unstamped.
    connection.execute(
        f"""
        create table if not exists shikomi_ledger.format as
        select if(count(*) > 0, 1, {FORMAT_VERSION}) as format_version
        from duckdb_tables()
        where database_name = current_database() and schema_name = 'shikomi_ledger'
            and table_name = 'files'
        """
    )
    [(version,)] = connection.sql("select format_version from shikomi_ledger.format").fetchall()
    if version > FORMAT_VERSION:
        raise InputError(
            f"The warehouse has format version {version}, and this release reads up to "
            f"{FORMAT_VERSION}. Upgrade Shikomi. Nothing was changed."
        )
    return version
