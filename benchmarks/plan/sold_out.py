"""Bias against true demand in simulated shops that sell out, with the correction and without.

python -m benchmarks.plan.sold_out
"""

import tempfile
from pathlib import Path

import pandas as pd

from benchmarks import harness
from benchmarks.plan.cuts import KEYS
from shikomi.demo import shops
from shikomi.demo.world import World

# What the shops make, as a multiple of mean demand. With the first, nothing sells out.
SUPPLIES = (5.0, 1.0, 0.8)
DAYS_BEFORE_END = (31, 121, 211)


def figures(supply: float, work: Path) -> dict[str, float]:
    world = World()
    simulated = shops.simulate(world, supply)
    harness.write(work / "data", "all", simulated.inputs | {"weather_daily": world.weather})
    truth = simulated.truth
    result = {
        "supply": supply,
        "days_sold_out": len(simulated.inputs["stockouts"]) / len(truth),
        "demand_unmet": 1 - simulated.inputs["sales"]["quantity"].sum() / truth["demand"].sum(),
    }
    for name, is_corrected in (("bias", True), ("bias_uncorrected", False)):
        forecasts = []
        for days in DAYS_BEFORE_END:
            settings = (f"as_of={world.dates[-days - 1]:%F}", f"correct_sold_out={is_corrected}")
            options = ("--only", "plan", *(f"--set={setting}" for setting in settings))
            harness.run(work / "data", work / "out", *options)
            forecasts.append(harness.query(work / "out", "from demand_forecast"))
        rows = pd.concat(forecasts).merge(truth, on=KEYS)
        result[name] = rows["forecast"].sum() / rows["demand"].sum() - 1
    return result


def main() -> None:
    rows = []
    for supply in SUPPLIES:
        with tempfile.TemporaryDirectory() as work:
            rows.append(figures(supply, Path(work)))
    harness.show("Simulated sell-outs, 30 days after each of three cuts", rows)


if __name__ == "__main__":
    main()
