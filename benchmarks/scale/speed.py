"""Every speed figure, each as a ratio within this run. Let nothing else run meanwhile.

    python -m benchmarks.scale.speed [night] [plan] [refresh] [growth] [lines] [demo] [--data DIR]

Most figures are set against the last release, whose code comes from git. With the public data in
DIR, `night` also times the French bakery.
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
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from operator import itemgetter
from pathlib import Path

import numpy as np
import pandas as pd

from benchmarks import harness
from benchmarks.harness import Cost
from benchmarks.scale import chains, loading

RELEASED = "2d6579e"
STORES = 20
PROPHET_SERIES = 100
# A run of under a minute varies by a tenth or more on a shared machine.
ROUNDS = 3

Figure = dict[str, object]
Command = Callable[..., Cost]


def figure(what: str, cost: Cost, against: float, limit: float, of: str = "seconds") -> Figure:
    ratio = getattr(cost, of) / against
    return {"what": what, **vars(cost), "against": against, "ratio": ratio, "limit": limit}


def _median(figures: Iterable[Figure]) -> Figure:
    """The middle one of several rounds, with the range of their ratios."""
    rounds = sorted(figures, key=itemgetter("ratio"))
    spread = "{:.3f} to {:.3f}".format(rounds[0]["ratio"], rounds[-1]["ratio"])
    return rounds[len(rounds) // 2] | {"rounds": spread}


def _release(work: Path) -> Command:
    """`shikomi run` with the released code."""
    archive = subprocess.check_output(["git", "archive", RELEASED], cwd=harness.ROOT)
    with tarfile.open(fileobj=io.BytesIO(archive)) as files:
        files.extractall(work / "released", filter="data")
    python = ("env", f"PYTHONPATH={work / 'released/python_udfs'}", sys.executable, "-m", "shikomi")
    return lambda data, out, *options: harness.measure(
        [*python, "run", data, "--out", out, *options]
    )


def _repeatable(run: Command, data: Path, out: Path, *options: str) -> Callable[[], Cost]:
    """A run that starts from the present state of `out` each time that it is called."""
    before = Path(tempfile.mkdtemp(dir=out.parent)) / "out"
    out.rename(before)

    def again() -> Cost:
        shutil.rmtree(out, ignore_errors=True)
        shutil.copytree(before, out)
        os.sync()
        return run(data, out, *options)

    return again


def night(work: Path, public: Path | None) -> Iterator[Figure]:
    days = pd.date_range(end="2025-05-30", periods=91)
    small = pd.DataFrame(
        {"item_id": np.repeat(["bun", "cake", "loaf"], 91), "sold_at": [*days] * 3}
    )
    small["quantity"] = np.random.default_rng(0).poisson(np.repeat([40, 14, 26], 91))
    shops = {"3 items, daily totals": ({"sales": small}, 0.75)}
    if public:
        files = (public / "french_bakery").glob("*.parquet")
        shops["french_bakery"] = {path.stem: pd.read_parquet(path) for path in files}, 0.8
    commands = {"today": harness.run, "release": _release(work)}
    for name, (inputs, limit) in shops.items():
        data, sales = work / name / "data", inputs["sales"]
        is_new = sales["sold_at"].dt.normalize() == sales["sold_at"].max().normalize()
        harness.write(data, "history", inputs | {"sales": sales[~is_new]})
        for code, run in commands.items():
            run(data, work / name / code)
        harness.write(data, "night", {"sales": sales[is_new]})
        ours, theirs = (
            _repeatable(run, data, work / name / code) for code, run in commands.items()
        )
        yield _median(
            figure(
                f"a night's CPU, {name} / the release's",
                ours(),
                theirs().cpu_seconds,
                limit,
                "cpu_seconds",
            )
            for _ in range(ROUNDS)
        )


def plan(work: Path) -> Iterator[Figure]:
    data, series, release = work / "data", STORES * chains.ITEMS, _release(work)
    chains.write_daily(data, STORES)
    costs = [
        [
            run(data, work / f"{code} {number}", "--only", "plan")
            for code, run in enumerate((harness.run, release))
        ]
        for number in range(ROUNDS)
    ]
    what = f"plan of {series:,} series"
    yield _median(
        figure(f"{what} / the release's", ours, theirs.seconds, 0.75) for ours, theirs in costs
    )
    loop = _prophet_loop(data) * series / PROPHET_SERIES
    yield _median(figure(f"{what} / Prophet loop", ours, loop, 0.25) for ours, _ in costs)


def growth(work: Path) -> Iterator[Figure]:
    data, options = work / "data", ("--set", "memory_limit=8GB")
    chains.write_counters(data, STORES)
    small = harness.run(data, work / "small", *options)
    yield {"what": f"all methods, {STORES} stores", **vars(small)}
    shutil.rmtree(work / "small")
    chains.multiply_stores(data, 10)
    large = harness.run(data, work / "large", *options)
    yield figure("ten times the stores, time", large, small.seconds, 11)
    yield figure("ten times the stores, memory", large, small.peak_gb, 3, "peak_gb")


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
    data, out, theirs, release = work / "data", work / "out", work / "theirs", _release(work)
    last_day = chains.write_counters(data, STORES)
    first = harness.run(data, out)
    yield figure("first build / the release's", first, release(data, theirs).seconds, 0.85)

    harness.write(data, "last_day", last_day)
    ours, released = _repeatable(harness.run, data, out), _repeatable(release, data, theirs)
    yield _median(
        figure("one new day / the release's", ours(), released().seconds, 0.9)
        for _ in range(ROUNDS)
    )

    # The next morning sells as the last one did. Its first hours are loaded, and then one more.
    harness.write(data, "morning", chains.next_day(last_day, 0, 12))
    harness.run(data, out, "--only", "today")
    harness.write(data, "noon", chains.next_day(last_day, 12, 13))
    yield {"what": "--only today, one more hour", **vars(harness.run(data, out, "--only", "today"))}
    harness.run(data, out)
    yield figure("nothing new / dbt run of one model", harness.run(data, out), _one_model(work), 2)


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
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", help="default: all")
    parser.add_argument("--data", type=Path, help="the folder of public data")
    args = parser.parse_args()
    parts: dict[str, Callable[[Path], Iterator[Figure]]] = {
        "night": partial(night, public=args.data)
    }
    parts |= {part.__name__: part for part in (plan, refresh, growth, lines, demo)}
    for name in args.parts or parts:
        with tempfile.TemporaryDirectory() as work:
            harness.show(name, list(parts[name](Path(work))))


if __name__ == "__main__":
    main()
