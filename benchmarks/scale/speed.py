"""Every speed figure, each as a ratio within this run. Let nothing else run meanwhile.

python -m benchmarks.scale.speed [plan] [growth] [refresh] [lines] [demo]

`refresh` also builds with the released code, which it takes from git.
"""

import argparse
import io
import logging
import os
import shutil
import subprocess
import sys
import tarfile
import tempfile
import time
from collections.abc import Iterable, Iterator
from operator import itemgetter
from pathlib import Path

import pandas as pd

from benchmarks import harness
from benchmarks.harness import Cost
from benchmarks.scale import chains, loading

RELEASED = "f1312db"
STORES = 20
PROPHET_SERIES = 100
# A run of under a minute varies by a tenth or more on a shared machine.
ROUNDS = 3

Figure = dict[str, object]


def figure(what: str, cost: Cost, against: float, limit: float, of: str = "seconds") -> Figure:
    ratio = getattr(cost, of) / against
    return {"what": what, **vars(cost), "against": against, "ratio": ratio, "limit": limit}


def _median(figures: Iterable[Figure]) -> Figure:
    """The middle one of several rounds, with the range of their ratios."""
    rounds = sorted(figures, key=itemgetter("ratio"))
    spread = "{:.3f} to {:.3f}".format(rounds[0]["ratio"], rounds[-1]["ratio"])
    return rounds[len(rounds) // 2] | {"rounds": spread}


def plan(work: Path) -> Iterator[Figure]:
    data, series = work / "data", STORES * chains.ITEMS
    chains.write_daily(data, STORES)
    yield _median(
        figure(
            f"plan of {series:,} series / Prophet loop",
            harness.run(data, work / f"out_{number}", "--only", "plan"),
            _prophet_loop(data) * series / PROPHET_SERIES,
            0.2,
        )
        for number in range(ROUNDS)
    )


def growth(work: Path) -> Iterator[Figure]:
    costs = []
    for stores in (STORES, 10 * STORES):
        data = work / f"data_{stores}"
        chains.write_daily(data, stores)
        costs.append(harness.run(data, work / f"out_{stores}", "--only", "plan"))
    small, large = costs
    yield figure("ten times the rows, time", large, small.seconds, 11)
    yield figure("ten times the rows, memory", large, small.peak_gb, 3, "peak_gb")


def _prophet_loop(data: Path) -> float:
    """Seconds for a default fit and a 30-day forecast of `PROPHET_SERIES` series."""
    from prophet import Prophet

    logging.getLogger("cmdstanpy").disabled = True
    logging.getLogger("prophet").disabled = True
    sales = pd.read_parquet(data / "sales").rename(columns={"sold_at": "ds", "quantity": "y"})
    series = [days for _, days in sales.groupby(["store_id", "item_id"])][:PROPHET_SERIES]
    started = time.perf_counter()
    for days in series:
        prophet = Prophet().fit(days[["ds", "y"]])
        prophet.predict(prophet.make_future_dataframe(30, include_history=False))
    return time.perf_counter() - started


def refresh(work: Path) -> Iterator[Figure]:
    data, out = work / "data", work / "out"
    last_day = chains.write_counters(data, STORES)
    first = harness.run(data, out)
    released = _released_build(work, data)
    yield figure("first build / the released code's", first, released.seconds, 1.2)
    harness.write(data, "last_day", last_day)

    def refreshed(what: str, limit: float, *options: str) -> Figure:
        """Several runs from the same state, of which the last stays."""
        built = out.rename(work / f"before {limit}")

        def once() -> Figure:
            shutil.rmtree(out, ignore_errors=True)
            shutil.copytree(built, out)
            os.sync()
            return figure(what, harness.run(data, out, *options), first.seconds, limit)

        return _median(once() for _ in range(ROUNDS))

    yield refreshed("one new day / first build", 0.12)
    # The next morning sells as the last one did. Its first hours are loaded, and then one more.
    for part, (start, end) in enumerate([(0, 12), (12, 13)]):
        harness.write(data, f"morning_{part}", chains.next_day(last_day, start, end))
        if part == 0:
            harness.run(data, out, "--only", "today")
    yield refreshed("--only today, one more hour / first build", 0.06, "--only", "today")
    harness.run(data, out)
    yield figure("nothing new / dbt run of one model", harness.run(data, out), _one_model(work), 2)


def _released_build(work: Path, data: Path) -> Cost:
    archive = subprocess.check_output(["git", "archive", RELEASED], cwd=harness.ROOT)
    with tarfile.open(fileobj=io.BytesIO(archive)) as files:
        files.extractall(work / "released", filter="data")
    python = ("env", f"PYTHONPATH={work / 'released/python_udfs'}", sys.executable)
    return harness.measure([*python, "-m", "shikomi", "run", data, "--out", work / "released_out"])


def _one_model(work: Path) -> float:
    """Seconds for the second `dbt run` of the smallest project."""
    project = work / "one_model"
    (project / "models").mkdir(parents=True)
    (project / "models/one.sql").write_text("select 1 as one")
    (project / "dbt_project.yml").write_text(
        "{name: one, profile: one, flags: {send_anonymous_usage_stats: false}}"
    )
    (project / "profiles.yml").write_text(
        f"one: {{outputs: {{default: {{type: duckdb, path: '{project}/one.duckdb'}}}}}}"
    )
    return [harness.dbt(project, project, "run") for _ in range(2)][-1].seconds


def lines(work: Path) -> Iterator[Figure]:
    loading.write_sales(work / "data/sales/all.parquet", "parquet", 10**8, range(loading.DAYS))
    yield {
        "what": "100 million lines to features, memory_limit 4GB",
        **vars(loading.build(work, "4GB")),
    }


def demo(work: Path) -> Iterator[Figure]:
    cost = harness.shikomi("demo", "--data", work / "data", "--out", work / "out")
    yield figure("demo / two minutes", cost, 120, 1)


def main() -> None:
    parts = {part.__name__: part for part in (plan, growth, refresh, lines, demo)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", default=list(parts), help="default: all")
    for name in parser.parse_args().parts:
        with tempfile.TemporaryDirectory() as work:
            harness.show(name, list(parts[name](Path(work))))


if __name__ == "__main__":
    main()
