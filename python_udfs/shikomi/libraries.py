"""The libraries whose new releases can change Shikomi's results."""

import importlib.metadata
from collections.abc import Iterable

# These can change a fit, or the text that it is stored as.
FITTING = ("lightgbm", "numpy", "prophet", "scikit-learn", "scipy")
ALL = ("dbt-core", "dbt-duckdb", "duckdb", "holidays", *FITTING)


def versions(names: Iterable[str]) -> list[str]:
    return [importlib.metadata.version(name) for name in names]
