"""Runs `dbt build` on the project, and turns its results into messages."""

import json
import os
import re
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from shikomi.errors import InputError

LOG = Path("logs/dbt.log")

_INPUT_ERROR = re.compile(r".*shikomi\.errors\.InputError: (.*)", re.DOTALL)
_NOT_PUBLISHED = "Shikomi did not publish"


def project_dir() -> Path:
    """The dbt project: inside the package in a wheel, around it in a checkout."""
    package = Path(__file__).resolve().parents[1]
    return package / "project" if (package / "project").is_dir() else package.parents[1]


def build(
    data_dir: Path, out_dir: Path, methods: Sequence[str], overrides: Mapping[str, str]
) -> list[str]:
    """Builds, tests and publishes. Returns what failed, and raises InputError for bad input."""
    from dbt.adapters.duckdb.connections import DuckDBConnectionManager
    from dbt.cli.main import dbtRunner

    out_dir = out_dir.resolve()
    os.environ["SHIKOMI_DATA"] = str(data_dir.resolve())
    os.environ["SHIKOMI_OUT"] = str(out_dir)
    refusals: list[str] = []

    def on_event(event: Any) -> None:
        if event.info.name == "JinjaLogInfo" and event.data.msg.startswith(_NOT_PUBLISHED):
            refusals.append(event.data.msg)

    arguments = [
        "build",
        *("--project-dir", str(project_dir()), "--profiles-dir", str(project_dir())),
        *("--target-path", str(out_dir / ".dbt"), "--log-path", str(out_dir / LOG.parent)),
        *("--log-level", "none", "--no-use-colors-file", "--no-write-json", "--fail-fast"),
        *("--select", "tag:common", *(f"+tag:{method}" for method in methods)),
        *("--exclude-resource-type", "unit_test"),
        *("--vars", json.dumps(overrides, ensure_ascii=False)),
    ]
    try:
        outcome = dbtRunner(callbacks=[on_event]).invoke(arguments)
    finally:
        # dbt would hold the warehouse's file lock until the process ends.
        DuckDBConnectionManager.close_all_connections()
    if isinstance(outcome.exception, InputError | KeyboardInterrupt):
        raise outcome.exception
    if outcome.exception is not None:
        return [str(outcome.exception)]
    return _failures(outcome.result) or refusals


def _failures(results: Any) -> list[str]:
    failures = []
    for result in results:
        if result.status in ("error", "fail"):
            if bad_input := _INPUT_ERROR.match(result.message or ""):
                raise InputError(re.sub(r"\n {2}", "\n", bad_input[1]).strip())
            failures.append(f"{result.node.name} failed: {result.message}")
    return failures
