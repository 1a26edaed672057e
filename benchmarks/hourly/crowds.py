"""What population adds: on simulated events, and on Auckland's pedestrians as a stand-in.

python -m benchmarks.hourly.crowds DATA_DIR
"""

import argparse
import tempfile
from pathlib import Path

import pandas as pd

from benchmarks import harness
from shikomi.demo import venue
from shikomi.demo.world import Inputs, World

# By the harbour, in mid-town and uptown.
SHOPS = ["107 Quay Street", "210 Queen Street", "150 K Road"]


def simulated() -> tuple[Inputs, pd.DataFrame]:
    """Three stands, each with its stadium on another side, and their true rush hours."""
    venues = [venue.simulate(World(), number) for number in (1, 2, 3)]
    hours = pd.concat([each.hours for each in venues])
    inputs = {name: pd.concat([each.inputs[name] for each in venues]) for name in venues[0].inputs}
    return inputs | {"sales": venue.hourly_totals(hours)}, hours[hours["is_rush"]]


def auckland(folder: Path) -> Inputs:
    """Three sensors' counts as sales, and the other sensors' as population."""
    sensors = pd.read_csv(folder / "auckland_sensors.csv", index_col="Address")
    sensors = sensors.rename(columns=str.lower)
    table = pd.read_parquet(folder / "auckland_counts.parquet")
    clock = table["hour"].str.split(":").str[0].astype(int)
    # A date's rows run from 06:00 past midnight.
    starts = pd.to_datetime(table["date"]) + pd.to_timedelta(clock + 24 * (clock < 6), unit="h")
    counts = table[sensors.index].groupby(starts.rename("hour")).first()
    counts = counts.melt(ignore_index=False, var_name="sensor").dropna().reset_index()
    shops, others = counts[counts["sensor"].isin(SHOPS)], counts[~counts["sensor"].isin(SHOPS)]
    sales = {"store_id": "sensor", "sold_at": "hour", "quantity": "value"}
    # An hour's count is known only as it ends.
    population = others.join(sensors, on="sensor").assign(
        observed_at=others["hour"] + pd.Timedelta(minutes=59)
    )
    return {
        "sales": pd.DataFrame({new: shops[old] for new, old in sales.items()} | {"item_id": "all"}),
        "stores": sensors.loc[SHOPS].assign(country="NZ").reset_index(names="store_id"),
        "population": population.groupby(
            ["latitude", "longitude", "observed_at"], as_index=False
        ).agg(population=("value", "sum")),
    }


def backtests(inputs: Inputs, *options: str) -> pd.DataFrame:
    """The error in each held-out hour, `without` population and `with` it."""
    errors = {}
    with tempfile.TemporaryDirectory() as scratch:
        data, out = Path(scratch, "data"), Path(scratch, "out")
        data.mkdir()
        for label, names in (("without", set(inputs) - {"population"}), ("with", {"population"})):
            for name in names:
                inputs[name].to_parquet(data / f"{name}.parquet", index=False)
            harness.run(data, out, "--only", "hourly", *options)
            hours = harness.query(out, "from hourly_backtest").set_index(["store_id", "hour"])
            errors[label] = (hours["forecast"] - hours["actual"]).abs()
    return pd.DataFrame(errors).assign(is_high=hours["actual"] > hours["high_above"])


def show(title: str, segments: dict[str, pd.DataFrame]) -> None:
    rows = [
        {
            "hours": name,
            "count": len(errors),
            "mae_without": errors["without"].mean(),
            "mae_with": errors["with"].mean(),
            "cut_percent": 100 - 100 * errors["with"].mean() / errors["without"].mean(),
        }
        for name, errors in segments.items()
    ]
    harness.show(title, rows)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, metavar="DATA_DIR", help="holds the public data sets")
    folder = parser.parse_args().data / "as_exported"

    inputs, rushes = simulated()
    errors = backtests(inputs)
    is_rush = errors.index.isin(rushes.set_index(["store_id", "hour"]).index)
    segments = {"all": errors, "high_actual": errors[errors["is_high"]], "rush": errors[is_rush]}
    show("Simulated stands", segments)

    errors = backtests(auckland(folder), "--set", "day_starts_at=06:00")
    segments = {"all": errors, "high_actual": errors[errors["is_high"]]}
    show("Auckland's sensors, a stand-in for shops and population", segments)


if __name__ == "__main__":
    main()
