"""Held-out fit and the stability of clusters on the public bakeries.

python -m benchmarks.drivers.accuracy DATA_DIR
"""

import argparse
import tempfile
from pathlib import Path

import duckdb
import numpy as np
import pandas as pd
from sklearn.metrics import adjusted_rand_score

from benchmarks.harness import query, run, show
from shikomi.drivers import validation
from shikomi.drivers.design import Design
from shikomi.drivers.machine import Problem
from shikomi.drivers.series import Store
from shikomi.settings import DriverSettings

DATA_SETS = ("french_bakery", "german_bakery")
LATER_DAYS = 90


def summary(fits: pd.DataFrame) -> dict[str, object]:
    gain = fits["r2"] - fits["main_effects_r2"]
    return {
        "series": len(fits),
        "median_r2": fits["r2"].median(),
        "median_main_effects_r2": fits["main_effects_r2"].median(),
        "median_gain": gain.median(),
        "mean_gain": gain.mean(),
        "better": int((gain > 1e-6).sum()),
        "worse": int((gain < -1e-6).sum()),
    }


def later_fits(out: Path) -> pd.DataFrame:
    """R² on each series' last days, which neither the fit nor the choice of penalty has seen."""
    fits = []
    with duckdb.connect(out / "warehouse.duckdb", read_only=True) as warehouse:
        for (store_id,) in warehouse.sql("select distinct store_id from fitted_items").fetchall():
            items, factors = (
                warehouse.sql(
                    f"from {name} where store_id = ? order by date", params=[store_id]
                ).to_arrow_table()
                for name in ("item_day_factors", "store_day_factors")
            )
            for design, batch in Store(items, factors, DriverSettings()).batches():
                if len(design.dates) >= 3 * LATER_DAYS:
                    fits.append(_later_fit(design, np.column_stack([each.y for each in batch])))
    return pd.concat(fits)


def _later_fit(design: Design, y: np.ndarray) -> pd.DataFrame:
    rank, items = DriverSettings().driver_rank, y.shape[1]
    past = np.arange(len(y)) < len(y) - LATER_DAYS
    full = validation.fit(design.x[past], y[past], design.pairs, design.weeks[past], rank).machines
    problem = Problem(design.x, y, design.pairs, past[None], rank)
    [plain] = problem.solve(np.arange(items), np.ones(items), sweeps=0)
    errors = {
        name: ((y[~past] - machines.predict(design.x[~past])) ** 2).mean(axis=0)
        for name, machines in {"r2": full, "main_effects_r2": plain}.items()
    }
    return 1 - pd.DataFrame(errors).div(y[~past].var(axis=0), axis="index")


def agreement(data: Path, out: Path) -> dict[str, object]:
    """Between fits on the two halves of the period. Outliers count as one more class."""
    first, last = query(out, "select min(date), max(date) from daily_sales").iloc[0]
    days = ((last - first).days + 1) // 2
    halves = []
    for end in (last - pd.Timedelta(days=days), last):
        window = ("--set", f"as_of={end:%Y-%m-%d}", "--set", f"driver_history_days={days}")
        run(data, out, "--only", "drivers", "--workers", 1, "--retrain", *window)
        halves.append(query(out, "from item_clusters").fillna({"cluster_id": -1}))
    both = halves[0].merge(halves[1], on=["store_id", "item_id"])
    named = both.dropna(subset=["driver_x", "driver_y"])
    return {
        "days": days,
        "series": len(both),
        "clusters": [half.query("cluster_id >= 0")["cluster_id"].nunique() for half in halves],
        "adjusted_rand": adjusted_rand_score(both["cluster_id_x"], both["cluster_id_y"]),
        "same_driver": (named["driver_x"] == named["driver_y"]).mean(),
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data_dir", type=Path)
    data_dir = parser.parse_args().data_dir
    for name in DATA_SETS:
        with tempfile.TemporaryDirectory() as folder:
            out = Path(folder)
            run(data_dir / name, out, "--only", "drivers", "--workers", 1)
            show(f"{name}: held-out weeks", [summary(query(out, "from driver_accuracy"))])
            show(f"{name}: the last {LATER_DAYS} trading days", [summary(later_fits(out))])
            show(f"{name}: first half against second", [agreement(data_dir / name, out)])


if __name__ == "__main__":
    main()
