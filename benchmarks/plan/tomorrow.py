"""Forecast and plan one day ahead on real sales, beside the four-week mean and LightGBM on lags.

python -m benchmarks.plan.tomorrow DATA_DIR [DATA_SET ...] [--days-before-end N] [--set NAME=VALUE]
"""

import argparse
import datetime as dt
import tempfile
from pathlib import Path

import duckdb
import pandas as pd

from benchmarks import harness
from benchmarks.plan import cuts, lags
from benchmarks.plan.cuts import KEYS

# Days scored. The last set is short, and no setting was chosen on it.
DATA_SETS = {"german_bakery": 56, "french_bakery": 56, "greengrocer": 56, "fresh_grocer": 28}

_MARGIN = 0.1
# Every trading day of every series since its first sale, and whether the day is scored.
_DAYS = """
    with sold as (
        select store_id, item_id, sold_at::date as date, sum(quantity)::double as quantity
        from read_parquet($sales) where sold_at::date <= $last_day group by all
    ),
    series as (
        select store_id, item_id, min(date) as first_date from sold where quantity > 0 group by all
    ),
    trading as (select distinct store_id, date from sold where quantity > 0)
    select
        store_id, item_id, date, greatest(coalesce(quantity, 0), 0) as actual,
        date > $last_day - $days::integer and date - first_date >= 60
        and max(actual) over (
            partition by store_id, item_id order by date rows between 28 preceding and 1 preceding
        ) > 0 as is_scored
    from series join trading using (store_id) left join sold using (store_id, item_id, date)
    where date >= first_date
    order by all
"""
REPLAYED = """
    select store_id, item_id, date, p10, p50, p90, quantity from replay_forecasts where horizon = 1
"""


def series_days(source: Path, last_day: dt.date, days: int) -> pd.DataFrame:
    given = {"sales": str(source / "sales.parquet"), "last_day": last_day, "days": days}
    return duckdb.execute(_DAYS, given).df()


def figures(days: pd.DataFrame, forecasts: pd.DataFrame) -> dict[str, float]:
    """A missing forecast counts as 0."""
    scored = days.loc[days["is_scored"], [*KEYS, "actual"]]
    return cuts.figures([scored.merge(forecasts, how="left", on=KEYS).fillna(0)])


def four_week_mean(days: pd.DataFrame) -> pd.DataFrame:
    weekdays = days.groupby(["store_id", "item_id", days["date"].dt.day_of_week])["actual"]
    mean = pd.concat([weekdays.shift(weeks) for weeks in range(1, 5)], axis=1).mean(axis=1)
    return days[KEYS].assign(p50=mean, quantity=(1 + _MARGIN) * mean)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder that holds the public data sets")
    parser.add_argument("sets", nargs="*", default=list(DATA_SETS), help="default: all")
    parser.add_argument("--set", action="append", default=[], help="a setting for Shikomi")
    parser.add_argument(
        "--days-before-end", type=int, default=0, help="56 or more for choosing settings"
    )
    args = parser.parse_args()
    for name in args.sets:
        source, count = args.data / name, DATA_SETS[name]
        last_day = cuts.last_day(source) - dt.timedelta(args.days_before_end)
        days = series_days(source, last_day, count)
        if not days["is_scored"].any():
            continue
        with tempfile.TemporaryDirectory() as work:
            out, settings = Path(work), (f"as_of={last_day}", f"replay_days={count}", *args.set)
            harness.run(source, out, "--only", "plan", *(f"--set={each}" for each in settings))
            replayed = harness.query(out, REPLAYED, "warehouse.duckdb")
            covariates = harness.query(out, lags.COVARIATES, "warehouse.duckdb")
        forecasts = {
            "Shikomi": replayed,
            "Four-week mean": four_week_mean(days),
            "LightGBM on lags": lags.forecast(days, covariates),
        }
        harness.show(name, [{"model": k} | figures(days, rows) for k, rows in forecasts.items()])


if __name__ == "__main__":
    main()
