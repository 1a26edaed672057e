"""Runs the project's models night after night without dbt's start-up, as the tests do."""

import sys
from pathlib import Path
from typing import Any

from benchmarks import harness

sys.path.append(str(harness.ROOT / "tests/python"))


def warehouse(data: Path, database: Path | None = None) -> Any:
    """A `Shop` of the tests: `load(**settings)` begins a run, and `table(name)` builds a model."""
    from shop import Shop

    return Shop(data, str(database or ":memory:"))
