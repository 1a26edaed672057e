"""The rest of the day from 11:00, on real sales.

python -m benchmarks.today.accuracy DATA_DIR [--real-runs N]

Each of french_bakery's last 56 days is scored, on the items first sold 60 days or more before and
sold in their last 28 trading days.

A run for each day would take long. So one run gives the daily forecasts as they were a day ahead,
and the hourly ones as they were an hour ahead, and shikomi.today is applied to those with a weekly
refit. N of the days are also run as a shop would, on sales cut at 11:00.
"""

import argparse
import shutil
import tempfile
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd
import pyarrow as pa

from benchmarks import harness, nightly
from shikomi import today
from shikomi.settings import TodaySettings

_NOW, _DAYS, _HISTORY_DAYS, _REFIT_DAYS = 11, 56, 112, 7
_KEYS = ["item_id", "date"]
_P10_TO_P90_IN_SDS = 2.563

_ITEM_DAYS = f"""
    with sold as (
        select
            item_id,
            date,
            coalesce(sum(quantity) filter (where hour(hour) < {_NOW}), 0)::double as morning,
            greatest(sum(quantity) filter (where hour(hour) >= {_NOW}), 0)::double as actual
        from item_hours group by all
    ),
    grid as (
        select item_id, date, first_date, coalesce(morning, 0) as morning,
            coalesce(actual, 0) as actual
        from item_list cross join store_days left join sold using (item_id, date)
        where is_trading and date >= first_date
    )
    select
        * exclude (first_date),
        first_date <= date - 61 and sum(morning + actual) over (
            partition by item_id order by date rows between 28 preceding and 1 preceding
        ) > 0 as is_scored
    from grid order by date, item_id
"""
_HOURS = """
    select item_id, date, hour, quantity, amount as takings, sold_out_share from shelf_hours
    union all by name
    select item_id, date, unnest(marked_hours, recursive := true) from ({{ markdown_days() }})
"""


@dataclass(frozen=True)
class Past:
    """What a run on all the sales knew of each past day."""

    days: pd.DataFrame
    grid: pd.DataFrame
    hours: pd.DataFrame
    plans: pd.DataFrame
    store_forecasts: pd.Series

    @classmethod
    def read(cls, out: Path) -> "Past":
        def query(sql: str) -> pd.DataFrame:
            return harness.query(out, sql, "warehouse.duckdb")

        return cls(
            query(
                "select date, day_type, is_day_off, expected_hours from today_days "
                "join store_open_days using (store_id, date) where not is_coming order by date"
            ),
            query("select item_id, date from item_day_grid where unusual_reason is null"),
            query(nightly.warehouse(out).render(_HOURS)),
            query(
                "select item_id, date, forecast, p90 - p10 as spread, batch_size "
                "from replay_forecasts where horizon = 1 and forecast > 0"
            ),
            query("select hour, forecast from hourly_results").set_index("hour")["forecast"],
        )

    def trade(self, item_days: pd.DataFrame, hours: pd.DataFrame) -> today.Trade:
        return today.Trade.from_rows(*map(pa.Table.from_pandas, (item_days, hours, self.days)))


def replayed(past: Past) -> pd.DataFrame:
    """Each day's forecast from 11:00 on, from the sales before that moment alone."""
    days = past.days[past.days["date"] > past.days["date"].max() - pd.Timedelta(days=_DAYS)]
    forecasts, refit_on = [], days["date"].min()
    for date, day_type, is_day_off, expected_hours in days.itertuples(index=False):
        if date >= refit_on:
            age = (date - past.grid["date"]).dt.days
            history = past.trade(past.grid[age.between(1, _HISTORY_DAYS)], past.hours)
            model = today.fit(history, [""] * len(history.items), TodaySettings())
            refit_on = date + pd.Timedelta(days=_REFIT_DAYS)
        plan = past.plans[past.plans["date"] == date]
        if plan.empty:
            continue
        morning = past.trade(plan, past.hours[past.hours["hour"] < _NOW])
        open_hours = [hour for hour in range(24) if expected_hours >> hour & 1]
        day = today.Day(day_type, is_day_off, open_hours, open_hours[-1] + 1)
        figures = plan["forecast"], plan["spread"] / _P10_TO_P90_IN_SDS, plan["batch_size"]
        usual = today.Outlook.before_opening(
            model, day, today.Plan(morning.items, *map(np.asarray, figures))
        )
        outlook = usual.paced(_NOW, morning.quantity[:, 0])
        if takings := past.store_forecasts.get(date + pd.Timedelta(hours=_NOW)):
            outlook = outlook.with_store_forecast(_NOW, takings)
        rest = outlook.between(_NOW, day.closes_at)
        columns = {"mean": rest.mean, "usual": usual.between(_NOW, day.closes_at).mean}
        columns |= {f"p{level}": rest.quantile(level / 100) for level in (10, 50, 90)}
        forecasts.append(plan[_KEYS].assign(**{k: v[:, 0] for k, v in columns.items()}))
    return pd.concat(forecasts)


def with_baselines(rows: pd.DataFrame) -> pd.DataFrame:
    """Adds the mean of the last four same weekdays, that times the store's pace, and LightGBM."""
    import lightgbm

    def earlier(column: str, count: int, by: list[str]) -> pd.Series:
        by_series = rows.groupby(by)[column]
        return by_series.transform(lambda s: s.shift().rolling(count, min_periods=1).mean())

    rows = rows.assign(weekday=rows["date"].dt.day_of_week, total=rows["morning"] + rows["actual"])
    lags = {
        f"{column}_{count}_{len(by)}": earlier(column, count, by)
        for column in ("actual", "morning")
        for by, counts in ((["item_id"], (1, 3, 7, 28)), (["item_id", "weekday"], (1, 4, 12)))
        for count in counts
    }
    weekdays, mornings = (
        earlier(name, 4, ["item_id", "weekday"]) for name in ("actual", "morning")
    )
    pace = rows.groupby("date")["morning"].transform("sum")
    pace /= mornings.groupby(rows["date"]).transform("sum")
    level = earlier("actual", 14, ["item_id"]) + 0.5
    features = pd.DataFrame(lags | {"morning": rows["morning"]}).div(level, axis=0)
    features = features.assign(pace=pace, level=level, weekday=rows["weekday"])

    boosted = pd.Series(np.nan, rows.index)
    age = (rows["date"].max() - rows["date"]).dt.days
    for oldest in range(_DAYS, 0, -14):
        known, wanted = rows["is_scored"] & (age >= oldest), age < oldest
        data = lightgbm.Dataset(
            features[known], (rows["actual"] / level)[known], weight=level[known]
        )
        booster = lightgbm.train({"objective": "l1", "num_threads": 1, "verbose": -1}, data, 150)
        boosted[wanted] = booster.predict(features[wanted]).clip(0) * level[wanted]
    rows = rows.assign(weekdays=weekdays, paced=weekdays * pace, lightgbm=boosted)
    return rows[rows["is_scored"] & (age < _DAYS)]


def really_run(source: Path, work: Path, date: pd.Timestamp) -> pd.DataFrame:
    """The published forecast from 11:00 on, for sales that stop there."""
    (work / "cut").mkdir(exist_ok=True)
    for path in source.glob("*.parquet"):
        shutil.copyfile(path, work / "cut" / path.name)
    sales, now = pd.read_parquet(source / "sales.parquet"), date + pd.Timedelta(hours=_NOW)
    sales[sales["sold_at"] < now].to_parquet(work / "cut/sales.parquet")
    harness.run(work / "cut", work / "cut_out", "--only", "today", "--workers", 1)
    return harness.query(
        work / "cut_out",
        "select item_id, date, sum(forecast) as real_mean, arg_min(p50_to_close, hour) as real_p50 "
        f"from item_hour_forecast where date = '{date:%F}' and hour >= '{now}' group by all",
    )


def _wapes(rows: pd.DataFrame, names: dict[str, str]) -> list[dict[str, object]]:
    total = rows["actual"].sum()
    return [
        {
            "forecast": name,
            "wape": (rows[column] - rows["actual"]).abs().sum() / total,
            "bias": rows[column].sum() / total - 1,
        }
        for column, name in names.items()
    ]


def report(source: Path, work: Path, real_runs: int) -> None:
    options = ("--only", "plan,today", "--workers", 1, "--set", f"replay_days={_DAYS}")
    harness.run(source, work / "out", *options)
    rows = with_baselines(harness.query(work / "out", _ITEM_DAYS, "warehouse.duckdb"))
    rows = rows.merge(replayed(Past.read(work / "out")), how="left", on=_KEYS).fillna(0)
    ours = {"mean": "Shikomi, mean", "p50": "Shikomi, median"}
    peers = {
        "weekdays": "Mean of the last 4 same weekdays",
        "paced": "That times the store's pace",
        "lightgbm": "LightGBM, median",
        "usual": "Shikomi's mean before opening",
    }
    harness.show(f"From {_NOW}:00 to closing, {len(rows):,} rows", _wapes(rows, peers | ours))
    large = rows[rows.groupby("item_id")["actual"].transform("mean") >= 5]
    print(f"p10 to p90 covers {large['actual'].between(large['p10'], large['p90']).mean():.1%}")
    if real_runs:
        days = rows["date"].drop_duplicates()
        dates = days.iloc[np.linspace(0, len(days) - 1, real_runs).round()]
        real = pd.concat(really_run(source, work, date) for date in dates)
        rows = rows[rows["date"].isin(dates)].merge(real, how="left", on=_KEYS).fillna(0)
        runs = {"real_mean": "Real runs, mean", "real_p50": "Real runs, median"}
        harness.show(f"{real_runs} days, {len(rows)} rows", _wapes(rows, peers | ours | runs))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, metavar="DATA_DIR", help="holds the public data sets")
    parser.add_argument("--real-runs", type=int, default=0, metavar="N")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as work:
        report(arguments.data / "french_bakery", Path(work), arguments.real_runs)


if __name__ == "__main__":
    main()
