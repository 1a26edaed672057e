"""What the published files hold, so that a table that has not changed is not written again."""

import json
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import duckdb
from duckdb import DuckDBPyConnection

from shikomi.warehouse import LEDGER, PUBLISHED, REPORT, TABLES, WORKBOOK

_FILE = ".published.json"


def unchanged_tables(out_dir: Path, fingerprints: Mapping[str, str]) -> set[str]:
    """The tables whose published copies, in both forms, are untouched and have these contents."""
    saved, files = _saved(out_dir), _signatures(out_dir)

    def is_untouched(file: str) -> bool:
        return file in files and saved["files"].get(file) == files[file]

    if saved["tables"].keys() != fingerprints.keys() or not is_untouched(PUBLISHED):
        return set()
    return {
        name
        for name, fingerprint in fingerprints.items()
        if saved["tables"][name] == fingerprint and is_untouched(f"{TABLES}/{name}.parquet")
    }


def is_current(connection: DuckDBPyConnection, out_dir: Path) -> bool:
    """Whether the warehouse's last build was published, and no file has been touched since."""
    saved = _saved(out_dir)
    return saved["build"] == _last_build(connection) and saved["files"] == _signatures(out_dir)


def remember(
    connection: DuckDBPyConnection, out_dir: Path, fingerprints: Mapping[str, str]
) -> None:
    """Call when every published file is in its place."""
    saved = {
        "build": _last_build(connection),
        "tables": fingerprints,
        "files": _signatures(out_dir),
    }
    (out_dir / _FILE).write_text(json.dumps(saved), "ascii")


def _saved(out_dir: Path) -> dict[str, Any]:
    nothing: dict[str, Any] = {"build": None, "tables": {}, "files": {}}
    try:
        return nothing | json.loads((out_dir / _FILE).read_bytes())
    except (OSError, ValueError):
        return nothing


def _last_build(connection: DuckDBPyConnection) -> str:
    try:
        builds = connection.sql(f"select sum(hash(builds)) from {LEDGER}.builds")
    except duckdb.CatalogException:
        return "none"
    return str(builds.fetchall())


def _signatures(out_dir: Path) -> dict[str, str]:
    patterns = (PUBLISHED, REPORT, WORKBOOK, f"{TABLES}/*.parquet")
    return {
        path.relative_to(out_dir).as_posix(): f"{path.stat().st_size} {path.stat().st_mtime_ns}"
        for pattern in patterns
        for path in out_dir.glob(pattern)
    }
