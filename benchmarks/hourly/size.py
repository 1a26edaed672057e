"""Time and memory of a first build at the paper's size, and of a refresh after one more hour.

python -m benchmarks.hourly.size [--stores 347]

Each simulated store has 30 months of hourly sales, nine cells of hourly population that it shares
with no other, and a weather grid point with two forecasts of every hour.
"""

import argparse
import tempfile
from pathlib import Path

import pandas as pd

from benchmarks import harness
from shikomi.demo import venue
from shikomi.demo.world import World

OPTIONS = ("--only", "hourly", "--workers", 2, "--set", "memory_limit=4GB")
STORES_A_FILE = 20


def write(data: Path, stores: int) -> pd.DataFrame:
    """Writes all but the last hour's sales, which it returns."""
    world, last_hours = World(days=914), []
    for first in range(1, stores + 1, STORES_A_FILE):
        numbers = range(first, min(first + STORES_A_FILE, stores + 1))
        venues = [venue.simulate(world, number, reading_minutes=60) for number in numbers]
        inputs = {
            name: pd.concat(each.inputs[name] for each in venues) for name in venues[0].inputs
        }
        sales = venue.hourly_totals(pd.concat(each.hours for each in venues))
        is_last = sales["sold_at"] == sales["sold_at"].max()
        last_hours.append(sales[is_last])
        harness.write(data, str(first), inputs | {"sales": sales[~is_last]})
    return pd.concat(last_hours)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--stores", type=int, default=347)
    stores = parser.parse_args().stores
    with tempfile.TemporaryDirectory() as scratch:
        data, out = Path(scratch, "data"), Path(scratch, "out")
        last_hour = write(data, stores)
        costs = {"first build": harness.run(data, out, *OPTIONS)}
        last_hour.to_parquet(data / "sales" / "last_hour.parquet", index=False)
        costs["one more hour"] = harness.run(data, out, *OPTIONS)
        forecasts = len(harness.query(out, "from hourly_forecast where model <> 'usual'"))
    harness.show(
        f"{stores} stores, {forecasts} with a model's forecast; the limits are 900 s and 8 GB",
        [{"run": name, **vars(cost)} for name, cost in costs.items()],
    )


if __name__ == "__main__":
    main()
