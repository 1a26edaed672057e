"""Lifts where no date means anything, and lifts of planted peaks.

python -m benchmarks.plan.lifts DATA_DIR
"""

import argparse
import contextlib
import tempfile
from pathlib import Path
from typing import Any

import joblib
import numpy as np
import pandas as pd
from dateutil.easter import easter

from benchmarks import harness, nightly
from benchmarks.plan import cuts, variants
from benchmarks.plan.cuts import KEYS
from benchmarks.plan.planted import WEEK

DATA_SETS = (*cuts.DATA_SETS, "pasta")
SEEDS = 20

_KNOWN_DAYS = 395
# The scored days are moved to begin near these dates, where many days have a name.
_MOVED_TO = ("2019-12-08", "2020-03-25", "2020-01-25")
# By item, the units of an ordinary day, and the multiple of them that the feast sells.
_PEAKS = {"roll": (120, 2.7), "chicken": (60, 10), "cake": (80, 4)}
_STAPLES = {"loaf": (60, 1), "bun": (25, 1), "pie": (40, 1), "tea": (120, 1), "soup": (30, 1)}
_FEASTS = {
    "24 December": ("JP", [f"{year}-12-24" for year in range(2022, 2026)]),
    "Easter Saturday": ("DE", [easter(year) - pd.Timedelta(days=1) for year in range(2023, 2027)]),
}


def _planned(inputs: dict[str, pd.DataFrame], **settings: Any) -> pd.DataFrame:
    with tempfile.TemporaryDirectory() as data:
        shop = nightly.warehouse(Path(data)).load(inputs, replay_days=0, **settings)
        planned = shop.build("planned_days").query(
            "select store_id, item_id, date, forecast, p50, quantity from planned_days"
        )
        return planned.assign(most=shop.query("select max(lift) from series_days").iloc[0, 0])


def moved(source: Path, number: int) -> list[pd.DataFrame]:
    """The scored days after 13 months of moved sales, with calendar lifts and without."""
    sales = pd.read_parquet(source / "sales.parquet", columns=[*KEYS[:2], "sold_at", "quantity"])
    sales["sold_at"] = pd.to_datetime(sales["sold_at"]).dt.normalize()
    known = sales["sold_at"].min() + pd.Timedelta(days=_KNOWN_DAYS + 85 * number)
    weeks = (pd.Timestamp(_MOVED_TO[number]) - known).days // 7
    # Less than three weeks from a whole number of years would leave the seasons in place.
    weeks += 6 * (abs((7 * weeks + 182) % 365.25 - 182) < 21)
    sales = sales[sales["sold_at"] > known - pd.Timedelta(days=_KNOWN_DAYS)]
    sales["sold_at"] += pd.Timedelta(weeks=weeks)
    cut = known + pd.Timedelta(weeks=weeks)
    with tempfile.TemporaryDirectory() as folder:
        sales.to_parquet(Path(folder, "sales.parquet"))
        actuals = cuts.actuals(Path(folder), cut.date())
    inputs = {
        "sales": sales[sales["sold_at"] <= cut],
        "stores": pd.read_parquet(source / "stores.parquet"),
    }
    scored = []
    for change in (contextlib.nullcontext, variants.no_calendar_lifts):
        with change():
            scored.append(actuals.merge(_planned(inputs), how="left").fillna(0))
    return scored


def peaks(feast: str) -> dict[str, object]:
    """Each seed is a store with items of its own, and three earlier years of the feast."""
    country, days = _FEASTS[feast]
    last = pd.Timestamp(days[-1])
    dates, truth = pd.date_range(end=last, periods=1200), []
    for seed in range(SEEDS):
        rng = np.random.default_rng(seed)
        for item, (mean, peak) in (_PEAKS | _STAPLES).items():
            demand = mean * WEEK[dates.day_of_week] * peak ** dates.isin(pd.to_datetime(days))
            rows = {"store_id": f"S{seed}", "item_id": f"{item}{seed}", "date": dates, "peak": peak}
            quantity = rng.poisson(demand * rng.gamma(200, 1 / 200, len(dates)))
            truth.append(pd.DataFrame(rows | {"demand": demand, "quantity": quantity}))
    rows = pd.concat(truth)
    sales = rows.loc[rows["date"] < last - pd.Timedelta(days=10), [*KEYS, "quantity"]]
    planned = _planned({"sales": sales.rename(columns={"date": "sold_at"})}, country=country)
    day = rows[rows["date"] == last].merge(planned, on=KEYS)
    errors, is_peak = day["forecast"] / day["demand"] - 1, day["peak"] > 1
    return {
        "feast": feast,
        "peaks": is_peak.sum(),
        "within 15%": (errors[is_peak].abs() <= 0.15).sum(),
        **errors[is_peak].agg(["min", "mean", "max"]),
        "other items' largest error": errors[~is_peak].abs().max(),
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder that holds the public data sets")
    parser.add_argument("--workers", type=int, default=-1)
    args = parser.parse_args()
    parallel = joblib.Parallel(args.workers)
    harness.show("Planted peaks", parallel(map(joblib.delayed(peaks), _FEASTS)))
    rows = []
    for name in DATA_SETS:
        windows = parallel(
            joblib.delayed(moved)(args.data / name, number) for number in range(len(_MOVED_TO))
        )
        lifted, plain = (list(folds) for folds in zip(*windows, strict=True))
        rows.append(
            {"data": name, "largest lift": max(fold["most"].max() for fold in lifted)}
            | {"wape": cuts.figures(lifted)["wape"], "without lifts": cuts.figures(plain)["wape"]}
        )
    harness.show("13 months, moved by some weeks", rows)


if __name__ == "__main__":
    main()
