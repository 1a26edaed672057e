"""Tomorrow's forecast of school meals, beside what the city's planners ordered.

python -m benchmarks.plan.canteens DATA_DIR
"""

import argparse
import tempfile
from pathlib import Path

import pandas as pd

from benchmarks import harness
from benchmarks.plan import cuts, tomorrow

DAYS = 105


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder that holds the public data sets")
    source = parser.parse_args().data / "school_canteens"
    planners = pd.read_parquet(source / "planners.parquet").query("planned > 0")
    planners["date"] = pd.to_datetime(planners["date"])
    # Only the days for which the planners gave a number are scored.
    days = tomorrow.series_days(source, cuts.last_day(source), DAYS).merge(planners)
    with tempfile.TemporaryDirectory() as work:
        harness.run(source, Path(work), "--only", "plan", f"--set=replay_days={DAYS}")
        replayed = harness.query(Path(work), tomorrow.REPLAYED, "warehouse.duckdb")
    ordered = days[cuts.KEYS].assign(p50=days["planned"], quantity=days["planned"])
    forecasts = {"Shikomi": replayed, "The planners": ordered}
    rows = [{"model": name} | tomorrow.figures(days, rows) for name, rows in forecasts.items()]
    harness.show("school_canteens", rows)


if __name__ == "__main__":
    main()
