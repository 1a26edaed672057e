"""The daily forecast on real sales at the hard times of a year: feasts, seasons, a changing range.

python -m benchmarks.plan.shop_year DATA_DIR [--peers PYTHON]
"""

import argparse
import datetime as dt
import tempfile
from pathlib import Path

import pandas as pd

from benchmarks import harness
from benchmarks.plan import cuts as daily_cuts
from benchmarks.plan.cuts import KEYS

# The last day of sales that is seen, and the first and last of the days of the feast.
_FEASTS = {
    "Christmas 2018": ("2018-12-09", "2018-12-21", "2018-12-31"),
    "Easter 2019": ("2019-04-07", "2019-04-18", "2019-04-22"),
}
_GALETTE_CUTS = {"January 2022": "2021-12-31", "After their last sale": "2022-01-30"}


def sold(source: Path) -> pd.DataFrame:
    """Net units by store, item and day."""
    lines = pd.read_parquet(source / "sales.parquet")
    lines["date"] = pd.to_datetime(lines["sold_at"]).dt.normalize()
    return lines.groupby(KEYS)["quantity"].sum().clip(lower=0).rename("actual").reset_index()


def beside_sales(source: Path, work: Path, as_of: str) -> pd.DataFrame:
    """The forecast from `as_of` and what sold, on trading days. What either lacks counts as 0."""
    out = work / f"{source.name}_{as_of}"
    harness.run(source, out, "--only", "plan", "--set", f"as_of={as_of}")
    plan = harness.query(
        out,
        "select store_id, item_id, date, p50, quantity "
        "from demand_forecast join production_plan using (store_id, item_id, date)",
    )
    actual = sold(source).query("@plan.date.min() <= date <= @plan.date.max()")
    trading = actual.loc[actual["actual"] > 0, ["store_id", "date"]].drop_duplicates()
    return plan.merge(actual, how="outer").merge(trading).fillna(0)


def feasts(source: Path, work: Path) -> list[dict[str, object]]:
    figures = []
    for name, (as_of, first, last) in _FEASTS.items():
        rows = beside_sales(source, work, as_of)
        for days, part in (("all", rows), ("feast", rows[rows["date"].between(first, last)])):
            figures.append({"cut": name, "days": days, **daily_cuts.figures([part])})
    return figures


def galettes(source: Path, work: Path) -> list[dict[str, object]]:
    figures = []
    for name, as_of in _GALETTE_CUTS.items():
        rows = beside_sales(source, work, as_of)
        rows = rows[rows["item_id"].str.startswith("GAL ")]
        error = (rows["actual"] - rows["p50"]).abs().sum()
        sums = {"sold": rows["actual"].sum(), "planned": rows["quantity"].sum(), "error": error}
        figures.append({"cut": name, **sums})
    return figures


def auto_ets(python: Path, source: Path, cut: daily_cuts.Cut) -> pd.DataFrame:
    """The peer's forecast, from each scored item's sales on every day since its first."""
    as_of = cut.actuals["date"].min() - dt.timedelta(1)
    past = sold(source).query("date <= @as_of").merge(cut.actuals[KEYS[:2]].drop_duplicates())
    dates = pd.DataFrame({"date": pd.date_range(past["date"].min(), cut.actuals["date"].max())})
    days = past.groupby(KEYS[:2])["date"].min().rename("first").reset_index()
    days = days.merge(dates, how="cross").query("date >= first").merge(past, how="left")
    days = days.assign(quantity=days["actual"].fillna(0), is_future=days["date"] > as_of)
    unused = ("is_holiday", "days_to_holiday", "is_promotion", "is_event", "temperature")
    series, forecasts = cut.out / "series.parquet", cut.out / "peer.parquet"
    days.assign(**dict.fromkeys(unused, 0)).to_parquet(series)
    harness.measure(
        [python, harness.ROOT / "benchmarks/peers/forecast.py", "auto_ets", series, forecasts]
    )
    return cut.scored(pd.read_parquet(forecasts, columns=[*KEYS, "p50"]))


def changing_range(source: Path, work: Path, peers: Path | None) -> list[dict[str, object]]:
    cuts = list(daily_cuts.cuts(source, work))
    folds = {"Shikomi": [cut.shikomi() for cut in cuts]}
    if peers:
        folds["AutoETS"] = [auto_ets(peers, source, cut) for cut in cuts]
    return [{"model": model, **daily_cuts.figures(rows)} for model, rows in folds.items()]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder that holds the public data sets")
    parser.add_argument(
        "--peers", type=Path, metavar="PYTHON", help="one that has peers/requirements.txt"
    )
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        work = Path(folder)
        harness.show("german_bakery", feasts(args.data / "german_bakery", work))
        harness.show("french_bakery's galettes", galettes(args.data / "french_bakery", work))
        harness.show("greengrocer", changing_range(args.data / "greengrocer", work, args.peers))


if __name__ == "__main__":
    main()
