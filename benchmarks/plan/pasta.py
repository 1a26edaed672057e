"""fev-bench's task `hierarchical_sales_1D`: sparse counts, scored over the whole distribution.

python -m benchmarks.plan.pasta DATA_DIR
"""

import argparse
import datetime as dt
import shutil
import tempfile
from pathlib import Path

import numpy as np
import pandas as pd

from benchmarks import harness
from benchmarks.plan import cuts

WINDOWS, DAYS = 10, 28
LEVELS = np.arange(1, 10) / 10
PLANNED = "select item_id, date, demand_points from planned_days"


def daily_sales(source: Path) -> pd.DataFrame:
    """Every calendar day by items, with NaN on the days on which the store was shut."""
    sales = pd.read_parquet(source / "sales.parquet")
    days = pd.to_datetime(sales["sold_at"]).dt.normalize()
    sold = sales.groupby([days, "item_id"])["quantity"].sum().astype(float)
    return sold.unstack(fill_value=0).asfreq("D")


def score(sales: pd.DataFrame, cut: dt.date, planned: pd.DataFrame) -> float:
    """The mean over series of twice the pinball loss, over the mean absolute change in 7 days."""
    scale = sales[: pd.Timestamp(cut)].diff(7).abs().mean()
    window = sales[pd.Timestamp(cut) :][1 : DAYS + 1].dropna()
    actual = window.rename_axis("date").stack().rename("actual").reset_index()
    rows = actual.merge(planned, how="left", on=["item_id", "date"])
    # A missing forecast counts as 0.
    points = np.stack([np.zeros(100) if np.ndim(p) == 0 else p for p in rows["demand_points"]])
    # The level 0.1 lies between the 10th and the 11th of the 100 demands, and so on.
    misses = rows[["actual"]].to_numpy() - (points[:, 9:90:10] + points[:, 10:91:10]) / 2
    rows["loss"] = 2 * np.maximum(LEVELS * misses, (LEVELS - 1) * misses).mean(axis=1)
    return float((rows.groupby("item_id")["loss"].mean() / scale[scale > 0]).mean())


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder that holds the public data sets")
    source = parser.parse_args().data / "pasta"
    sales, scores = daily_sales(source), {}
    with tempfile.TemporaryDirectory() as work:
        # The task gives neither the promotions nor the country.
        data, out = Path(work) / "data", Path(work) / "out"
        data.mkdir()
        for name in ("sales.parquet", "items.parquet"):
            shutil.copyfile(source / name, data / name)
        for window in range(WINDOWS, 0, -1):
            cut = cuts.last_day(source) - dt.timedelta(window * DAYS)
            harness.run(data, out, "--only", "plan", f"--set=as_of={cut}", "--set=replay_days=0")
            scores[cut] = score(sales, cut, harness.query(out, PLANNED, "warehouse.duckdb"))
    rows = [{"cut": cut, "score": value} for cut, value in scores.items()]
    harness.show("pasta", [*rows, {"cut": "mean", "score": np.mean(list(scores.values()))}])


if __name__ == "__main__":
    main()
