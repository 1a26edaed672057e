"""What the benchmarks share: running the command, reading its tables, printing figures."""

import os
import subprocess
import sys
import time
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

import duckdb
import pandas as pd


@dataclass(frozen=True)
class Cost:
    """Wall time, and the peak resident memory of the largest process."""

    seconds: float
    peak_gb: float


def measure(command: Sequence[object]) -> Cost:
    """Runs a command, which must succeed."""
    started = time.perf_counter()
    process = subprocess.Popen([str(part) for part in command], stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        raise subprocess.CalledProcessError(process.returncode, process.args)
    bytes_per_unit = 1 if sys.platform == "darwin" else 1024
    return Cost(time.perf_counter() - started, usage.ru_maxrss * bytes_per_unit / 1e9)


def run(data: Path, out: Path, *options: object) -> Cost:
    """`shikomi run`, as a user would type it."""
    return measure([sys.executable, "-m", "shikomi", "run", data, "--out", out, *options])


def query(out: Path, sql: str, database: str = "shikomi.duckdb") -> pd.DataFrame:
    """The result of `sql` on the published database."""
    with duckdb.connect(out / database, read_only=True) as connection:
        return connection.sql(sql).df()


def show(title: str, rows: pd.DataFrame | Sequence[Mapping[str, object]]) -> None:
    """Prints a table of figures."""
    table = pd.DataFrame(rows).to_string(index=False, float_format="{:.4g}".format)
    print(f"\n{title}\n{table}", flush=True)
