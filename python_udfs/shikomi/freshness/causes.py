"""The causes of every result: the code, the settings, and each table of the ledger.

A cause has a state, which is a short text that changes whenever the cause does.
"""

import hashlib
import uuid
from collections.abc import Collection, Mapping
from typing import Any

from duckdb import DuckDBPyConnection

from shikomi.freshness import code
from shikomi.inputs import INPUTS
from shikomi.settings import SPECS, ReportSettings
from shikomi.settings.fields import specs_of
from shikomi.warehouse import LEDGER

CODE, SETTINGS, REPORT = "code", "settings", "report_settings"
# How the state begins for an input that is a relation of the user's.
RELATION = "relation"

_HOW_TO_RUN = ("workers", "scheduler", "memory_limit")


def of_run(values: Mapping[str, Any], relations: Collection[str] = ()) -> dict[str, str]:
    """The states of the code and of the settings. The report's settings change no result."""
    report = [spec.name for spec in specs_of(ReportSettings)]
    results = [name for name in SPECS if name not in (*report, *_HOW_TO_RUN)]
    return {
        CODE: code.stamp(),
        SETTINGS: _digest([[values[name] for name in results], sorted(relations)]),
        REPORT: _digest([values[name] for name in report]),
    }


def of_ledger(connection: DuckDBPyConnection, relations: Collection[str] = ()) -> dict[str, str]:
    """The state of each table of the ledger that dbt's manifest has as a source.

    The rows of a file never change, so an input is known by its files in their order, however
    large it is. Nothing says whether a user's relation has changed, so it always has.
    """
    found = connection.sql(
        f"""
        select table_name from duckdb_tables()
        where database_name = current_database() and schema_name = '{LEDGER}'
        """
    )
    tables = {name for (name,) in found.fetchall()}
    if not tables >= {"nodes", "ignored"}:
        # Nothing has been built yet, or the ledger is about to be created or upgraded.
        return {}
    sources = connection.sql(f"select name from {LEDGER}.nodes where kind = 'source'").fetchall()
    queries = [
        f"""
        select input, hash(list((file_id, file, revision) order by modified_at, file, sha256))::text
        from {LEDGER}.files where status = 'loaded' group by input
        """,
        # A file's signature is filled in once it has settled, which is no change to anything.
        *(
            f"select '{name}', sum(hash(*columns(lambda c: c <> 'signature')))::text "
            f"from {LEDGER}.{name}"
            for (name,) in sources
            if name in tables and name not in INPUTS
        ),
    ]
    states = connection.sql(" union all ".join(queries)).fetchall()
    return (
        dict.fromkeys(INPUTS, "empty")
        | {name: state or "empty" for name, state in states}
        | {name: f"{RELATION} {uuid.uuid4()}" for name in relations}
    )


def record(connection: DuckDBPyConnection, states: Mapping[str, str]) -> None:
    """Stores the states from which this run builds. dbt's last hook notes them for each node."""
    with connection.cursor() as cursor:
        cursor.execute(
            f"insert or replace into {LEDGER}.causes select unnest(?::text[]), unnest(?::text[])",
            [list(states), list(states.values())],
        )


def recorded(connection: DuckDBPyConnection) -> dict[str, str]:
    return dict(connection.sql(f"from {LEDGER}.causes").fetchall())


def _digest(value: Any) -> str:
    return hashlib.sha256(ascii(value).encode()).hexdigest()[:16]
