"""The protocol of the daily benchmarks: where the data is cut, what is scored, and how."""

import datetime as dt
import shutil
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import duckdb
import pandas as pd

from benchmarks import harness
from shikomi.support.sql import literal

DATA_SETS = ("german_bakery", "french_bakery", "greengrocer")
KEYS = ["store_id", "item_id", "date"]
SERVICE_LEVEL = 0.7

_DAYS_BEFORE_END = (30, 120, 210)
_SCORED = """
    with days as (
        select store_id, item_id, sold_at::date as date, sum(quantity) as quantity
        from read_parquet($sales) group by all
    ),
    series as (
        select store_id, item_id from days where quantity > 0 and date <= $cut group by all
        having min(date) <= $cut - 60 and max(date) > $cut - 28
    ),
    trading as (
        select distinct store_id, date from days
        where quantity > 0 and date between $cut + 1 and $cut + 30
    )
    select store_id, item_id, date, greatest(coalesce(quantity, 0), 0) as actual
    from series join trading using (store_id) left join days using (store_id, item_id, date)
"""


@dataclass(frozen=True)
class Cut:
    """Shikomi's run on the sales up to one day, and the rows that are scored after it."""

    out: Path
    cost: harness.Cost
    actuals: pd.DataFrame

    def series_days(self) -> pd.DataFrame:
        """The history and the known future that Shikomi had, for its peers to have the same."""
        return harness.query(self.out, "from series_days order by all", "warehouse.duckdb")

    def scored(self, forecasts: pd.DataFrame) -> pd.DataFrame:
        """The actuals with their forecasts. A missing forecast counts as 0."""
        return self.actuals.merge(forecasts, how="left", on=KEYS).fillna(0)

    def shikomi(self) -> pd.DataFrame:
        return self.scored(
            harness.query(
                self.out,
                "select store_id, item_id, date, p10, p50, p90, quantity "
                "from demand_forecast join production_plan using (store_id, item_id, date)",
            )
        )


def last_day(source: Path) -> dt.date:
    sales = literal(source / "sales.parquet")
    [(day,)] = duckdb.sql(f"select max(sold_at)::date from {sales}").fetchall()
    return day


def actuals(source: Path, cut: dt.date) -> pd.DataFrame:
    """The rows that are scored in the 30 days after `cut`."""
    return duckdb.execute(_SCORED, {"sales": str(source / "sales.parquet"), "cut": cut}).df()


def cuts(source: Path, work: Path) -> Iterator[Cut]:
    """Runs Shikomi, with default settings, on a copy of `source` without the later sales."""
    sales = source / "sales.parquet"
    end = last_day(source)
    for days in _DAYS_BEFORE_END:
        cut = end - dt.timedelta(days)
        data, out = work / f"{source.name}_{days}", work / f"{source.name}_{days}_out"
        data.mkdir()
        for path in set(source.glob("*.parquet")) - {sales}:
            shutil.copyfile(path, data / path.name)
        duckdb.sql(
            f"copy (from {literal(sales)} where sold_at::date <= '{cut}') "
            f"to {literal(data / sales.name)}"
        )
        cost = harness.run(data, out, "--only", "plan", "--set", f"as_of={cut}")
        yield Cut(out, cost, actuals(source, cut))


def figures(folds: list[pd.DataFrame]) -> dict[str, float]:
    """WAPE of `p50`; where they are given, the cost of `quantity` and how often the band covers."""
    rows = pd.concat(folds, keys=range(len(folds)), names=["cut"]).reset_index("cut")
    total = rows["actual"].sum()
    result = {"rows": len(rows), "wape": (rows["actual"] - rows["p50"]).abs().sum() / total}
    if "quantity" in rows:
        short = (rows["actual"] - rows["quantity"]).clip(lower=0)
        wasted = (rows["quantity"] - rows["actual"]).clip(lower=0)
        result["plan_cost"] = (SERVICE_LEVEL * short + (1 - SERVICE_LEVEL) * wasted).sum() / total
    if "p10" in rows:
        is_large = rows.groupby(["cut", "store_id", "item_id"])["actual"].transform("mean") >= 5
        result["coverage"] = rows["actual"].between(rows["p10"], rows["p90"])[is_large].mean()
    return result
