"""Shikomi from Python: data frames or a folder in, the published tables out."""

import json
import subprocess
import sys
import tempfile
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from shikomi.errors import BuildError, InputError
from shikomi.support.sql import literal
from shikomi.warehouse import PUBLISHED, REPORT, TABLES, WAREHOUSE

if TYPE_CHECKING:
    import pandas as pd


class Tables(Mapping[str, "pd.DataFrame"]):
    """The published tables in an output folder, by name. Each is read when it is asked for."""

    def __init__(self, out: Path | str) -> None:
        self.out = Path(out)
        self.report = self.out / REPORT
        # A temporary output folder is removed when the tables that hold it are dropped.
        self._temporary: tempfile.TemporaryDirectory[str] | None = None

    def __getitem__(self, name: str) -> "pd.DataFrame":
        if name not in list(self):
            raise KeyError(name)
        return self.sql(f'from "{name}"')

    def __contains__(self, name: object) -> bool:
        return name in list(self)

    def __iter__(self) -> Iterator[str]:
        return iter(sorted(path.stem for path in (self.out / TABLES).glob("*.parquet")))

    def __len__(self) -> int:
        return sum(1 for _ in self)

    def sql(self, query: str, *, warehouse: bool = False) -> "pd.DataFrame":
        """The result of a query on the published tables, or on all models in the `warehouse`."""
        import duckdb

        database = self.out / (WAREHOUSE if warehouse else PUBLISHED)
        # DuckDB shares an open database by its path, so a direct connection would get the old file
        # for as long as the notebook has that one open.
        with duckdb.connect() as connection:
            connection.execute(f"attach {literal(database)} as {database.stem} (read_only)")
            connection.execute(f"use {database.stem}")
            return connection.sql(query).df()


def run(
    data: "Path | str | Mapping[str, pd.DataFrame]",
    out: Path | str | None = None,
    *,
    only: Sequence[str] | str | None = None,
    **settings: Any,
) -> Tables:
    """Does what `shikomi run` does, and returns the published tables.

    Args:
        data: A data folder, or data frames by the name of their input, such as "sales".
        out: The output folder. A second call with the same folder is a refresh, in which a data
            frame replaces the earlier one of its input. Without it, a temporary folder is used.
        only: The methods to build, as with `--only`. By default, all of them.
        **settings: Any setting, such as `horizon_days=7`.

    Raises:
        InputError: An input or a setting is refused. The message names the cause and the cure.
        BuildError: A model or a test failed.

    >>> import pandas as pd
    >>> days = pd.date_range("2025-03-01", periods=28)
    >>> sales = pd.DataFrame({"item_id": "loaf", "sold_at": days, "quantity": 40})
    >>> tables = run({"sales": sales}, only="plan", horizon_days=2)
    >>> tables["demand_forecast"][["item_id", "date", "forecast"]].round({"forecast": 0})
      item_id       date  forecast
    0    loaf 2025-03-29      40.0
    1    loaf 2025-03-30      40.0
    >>> run({"sales": sales}, horizon=2)  # doctest: +ELLIPSIS
    Traceback (most recent call last):
    shikomi.errors.InputError: command line: unknown setting "horizon". Did you mean ...
    """
    temporary = None
    if out is None:
        temporary = tempfile.TemporaryDirectory(prefix="shikomi-")
        out = temporary.name
    tables = Tables(out)
    tables._temporary = temporary
    folder = _written(data, tables.out / "inputs") if isinstance(data, Mapping) else Path(data)
    # A process of its own, because dbt keeps global state and the warehouse's lock.
    command = [sys.executable, "-X", "utf8", "-m", "shikomi", "run", str(folder), f"--out={out}"]
    if only is not None:
        command += ["--only", only if isinstance(only, str) else ",".join(only)]
    for name, value in settings.items():
        if value is not None:
            command += ["--set", f"{name}={_as_text(value)}"]
    result = subprocess.run(command, capture_output=True, encoding="utf-8", check=False)
    if result.returncode:
        raise (InputError if result.returncode == 2 else BuildError)(result.stderr.strip())
    return tables


def _written(frames: "Mapping[str, pd.DataFrame]", folder: Path) -> Path:
    from shikomi.inputs import INPUTS

    folder.mkdir(parents=True, exist_ok=True)
    for name, frame in frames.items():
        if name not in INPUTS:
            raise InputError(f'"{name}" is no input. Choose from {", ".join(INPUTS)}.')
        named = frame.reset_index() if any(frame.index.names) else frame
        # A column of mixed objects has no type in Parquet. The reader types text as in any file.
        mixed = [column for column, kind in named.dtypes.items() if kind == "object"]
        text = named.astype(dict.fromkeys(mixed, "string"))
        text.to_parquet(folder / f"{name}.parquet", index=False)
    return folder


def _as_text(value: Any) -> str:
    is_nested = isinstance(value, Mapping | list | tuple)
    return json.dumps(value, ensure_ascii=False) if is_nested else str(value)
