"""The batched solver against the prophet package, on the same series and one thread each.

python -m benchmarks.plan.solver DATA_DIR
"""

import argparse
import tempfile
import time
from collections import defaultdict
from pathlib import Path

import numpy as np
import pandas as pd
import pyarrow as pa
from threadpoolctl import threadpool_limits

from benchmarks import harness
from benchmarks.plan import cuts
from benchmarks.plan.cuts import KEYS
from shikomi.plan import prophet_model, prophet_package, prophet_solver
from shikomi.plan.panel import Panel
from shikomi.settings import PlanSettings

ENGINES = {"prophet": prophet_package.fit, "batched": prophet_solver.fit}


def forecast(days: pd.DataFrame, engine: str) -> pd.DataFrame:
    """One store's coming days. Preparing and predicting count towards each engine's time."""
    rows = pa.Table.from_pandas(days.assign(date=days["date"].dt.date))
    panel = Panel.from_rows(rows)
    models = ENGINES[engine](prophet_model.prepare(panel, PlanSettings()))
    origin = panel.days[panel.is_seen.any(axis=0)][-1]
    by_day = prophet_model.predict(models, panel, origin)
    return days[KEYS].assign(p50=by_day[panel.positions(rows)])[days["is_future"]]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder that holds the public data sets")
    source = parser.parse_args().data / "german_bakery"
    seconds, folds = defaultdict(float), defaultdict(list)
    with tempfile.TemporaryDirectory() as work:
        for cut in cuts.cuts(source, Path(work)):
            stores = [days for _, days in cut.series_days().groupby("store_id")]
            for engine in ENGINES:
                forecast(stores[0], engine)  # Imports are not timed.
                with threadpool_limits(1):
                    started = time.perf_counter()
                    forecasts = [forecast(days, engine) for days in stores]
                    seconds[engine] += time.perf_counter() - started
                folds[engine].append(cut.scored(pd.concat(forecasts)))
    prophet, batched = (pd.concat(folds[engine])["p50"].to_numpy() for engine in ENGINES)
    differences = np.abs(batched - prophet)[prophet > 0] / prophet[prophet > 0]
    figures = [
        {"engine": engine, "seconds": seconds[engine]} | cuts.figures(folds[engine])
        for engine in ENGINES
    ]
    harness.show(source.name, figures)
    comparison = {
        "times_as_fast": seconds["prophet"] / seconds["batched"],
        "median_difference_percent": 100 * np.median(differences),
        "99th_percentile": 100 * np.quantile(differences, 0.99),
    }
    harness.show("Batched against prophet", [comparison])


if __name__ == "__main__":
    main()
