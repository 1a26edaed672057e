"""What the benchmarks share: running the command, reading its tables, printing figures."""

import contextlib
import os
import subprocess
import sys
import time
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

import duckdb
import pandas as pd
import psutil

ROOT = Path(__file__).resolve().parents[1]

_SECONDS_BETWEEN_LOOKS = 0.2


@dataclass(frozen=True)
class Cost:
    """Wall time, and the peak resident memory and CPU time of a process and its workers."""

    seconds: float
    peak_gb: float
    cpu_seconds: float


def measure(command: Sequence[object]) -> Cost:
    """Runs a command, which must succeed."""
    started, peak, before = time.perf_counter(), 0, os.times()
    process = subprocess.Popen([str(part) for part in command], stdout=subprocess.DEVNULL)
    while process.returncode is None:
        with contextlib.suppress(psutil.Error):
            parent = psutil.Process(process.pid)
            family = [parent, *parent.children(recursive=True)]
            peak = max(peak, sum(each.memory_info().rss for each in family))
        with contextlib.suppress(subprocess.TimeoutExpired):
            process.wait(_SECONDS_BETWEEN_LOOKS)
    if process.returncode:
        raise subprocess.CalledProcessError(process.returncode, process.args)
    after = os.times()
    cpu = (
        after.children_user + after.children_system - before.children_user - before.children_system
    )
    return Cost(time.perf_counter() - started, peak / 1e9, cpu)


def shikomi(*arguments: object) -> Cost:
    """A command, as a user would type it."""
    return measure([sys.executable, "-m", "shikomi", *arguments])


def run(data: Path, out: Path, *options: object) -> Cost:
    return shikomi("run", data, "--out", out, *options)


def dbt(project: Path, scratch: Path, *arguments: object) -> Cost:
    """A dbt command, with its by-products in `scratch`."""
    places = ("--project-dir", project, "--profiles-dir", project)
    by_products = ("--target-path", scratch / "target", "--log-path", scratch / "logs")
    return measure([Path(sys.executable).with_name("dbt"), *arguments, *places, *by_products])


def write(data: Path, part: str, inputs: Mapping[str, pd.DataFrame]) -> None:
    """Writes each input as DATA/<input>/<part>.parquet."""
    for name, rows in inputs.items():
        (data / name).mkdir(parents=True, exist_ok=True)
        rows.to_parquet(data / name / f"{part}.parquet", index=False)


def query(out: Path, sql: str, database: str = "shikomi.duckdb") -> pd.DataFrame:
    """The result of `sql` on the published database."""
    with duckdb.connect(out / database, read_only=True) as connection:
        return connection.sql(sql).df()


def show(title: str, rows: pd.DataFrame | Sequence[Mapping[str, object]]) -> None:
    """Prints a table of figures."""
    table = pd.DataFrame(rows).to_string(index=False, float_format="{:.4g}".format)
    print(f"\n{title}\n{table}", flush=True)
