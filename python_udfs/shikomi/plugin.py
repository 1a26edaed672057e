"""The dbt-duckdb plugin: upgrades the warehouse's format, and publishes when dbt's hook asks."""

from pathlib import Path
from typing import Any

from dbt.adapters.duckdb.plugins import BasePlugin
from dbt.adapters.duckdb.utils import TargetConfig
from duckdb import DuckDBPyConnection

from shikomi import warehouse
from shikomi.freshness import code
from shikomi.relations import udfs


class Plugin(BasePlugin):
    def initialize(self, plugin_config: dict[str, Any]) -> None:
        assert self.creds is not None
        self._out_dir = Path(self.creds.path).resolve().parent
        self._is_own_warehouse = Path(self.creds.path).name == warehouse.WAREHOUSE
        self._publishes = plugin_config.get("publish", True)
        self._out_dir.mkdir(parents=True, exist_ok=True)

    def configure_connection(self, conn: DuckDBPyConnection) -> None:
        self._connection = conn
        # This comes before dbt lists the relations, so the migration may drop outdated ones.
        if warehouse.check_format(conn) < warehouse.FORMAT_VERSION and self._is_own_warehouse:
            from shikomi.loading import migrations

            migrations.migrate(conn)
        udfs.register(conn)

    def configure_cursor(self, cursor: DuckDBPyConnection) -> None:
        """Tells the hooks the stamp of the code, and whether they can publish."""
        cursor.execute(
            f"set variable shikomi_code = '{code.stamp()}';"
            + "set variable shikomi_publishes = true" * self._publishes
        )

    def store(self, target_config: TargetConfig) -> None:
        from shikomi.publishing import files

        with self._connection.cursor() as connection:
            marts = files.built_marts(connection, str(target_config.relation))
            files.publish(connection, marts, self._out_dir)
