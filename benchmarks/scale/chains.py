"""Simulated chains of any size, for the speed benchmarks."""

from pathlib import Path

import numpy as np
import pandas as pd

from benchmarks import harness
from shikomi.demo import counter
from shikomi.demo.world import Inputs, World

ITEMS = 100
# Two years, the last day of them whole.
WORLD = World(now=World().now.replace(hour=23))

_LAUNCHES = 20
_STAMPS = {"sales": "sold_at", "production": "produced_at", "stock": "counted_at", "waste": "date"}


def write_daily(data: Path, stores: int) -> None:
    """Daily sales with weekdays, a season, weather and a trend, from 2 to 200 units a day."""
    weather = WORLD.weather[: WORLD.days]
    warmth = (weather["temperature_max"].to_numpy()[:, None] - 20) / 10
    is_day_off = ((WORLD.dates.day_of_week >= 5) | WORLD.is_holiday)[:, None]
    years = np.arange(WORLD.days)[:, None] / 365
    for number in range(stores):
        rng = WORLD.rng(f"daily {number}")
        heat, day_off, trend = rng.normal(0, 0.15, (3, ITEMS))
        mean = np.geomspace(2, 200, ITEMS) * np.exp(
            heat * warmth + day_off * is_day_off + trend * years
        )
        sales = {
            "store_id": f"S{number}",
            "item_id": np.tile([f"I{item}" for item in range(ITEMS)], WORLD.days),
            "sold_at": WORLD.dates.repeat(ITEMS),
            "quantity": rng.poisson(mean * rng.gamma(40, 1 / 40, mean.shape)).ravel(),
        }
        harness.write(data, f"S{number}", {"sales": pd.DataFrame(sales)})
    harness.write(data, "chain", {"weather_daily": WORLD.weather})
    (data / "shikomi.yml").write_text("country: JP\n")


def write_counters(data: Path, stores: int) -> Inputs:
    """Receipt lines, production, stock and waste, with launches: work for every method.

    Writes all but the last day, which it returns.
    """
    last_days: dict[str, list[pd.DataFrame]] = {name: [] for name in _STAMPS}
    for number in range(stores):
        inputs = dict(counter.simulate(WORLD, f"S{number}", ITEMS).inputs)
        items = inputs.pop("items")
        starts = pd.Series(WORLD.dates[100::30][:_LAUNCHES], items["item_id"][-_LAUNCHES:])
        for name, stamp in _STAMPS.items():
            rows, times = inputs[name], pd.to_datetime(inputs[name][stamp])
            is_launched = ~(times < rows["item_id"].map(starts))
            last_days[name].append(rows[times >= WORLD.dates[-1]])
            inputs[name] = rows[is_launched & (times < WORLD.dates[-1])]
        harness.write(data, f"S{number}", inputs)
    harness.write(data, "chain", {"items": items, "weather_daily": WORLD.weather})
    return {name: pd.concat(rows) for name, rows in last_days.items()}


def multiply_stores(data: Path, times: int) -> None:
    """Adds copies of each store under new names, which is far quicker than simulating them."""
    for path in list(data.glob("*/S*.parquet")):
        rows = pd.read_parquet(path)
        for copy in range(1, times):
            name = f"{path.stem}-{copy}"
            rows.assign(store_id=name).to_parquet(path.with_stem(name), index=False)


def next_day(last_day: Inputs, start: int, end: int) -> Inputs:
    """The last day's sales and batches from hour `start` to before `end`, moved a day on."""
    moved = {}
    for name in ("sales", "production"):
        times = pd.to_datetime(last_day[name][_STAMPS[name]])
        rows = last_day[name].assign(**{_STAMPS[name]: times + pd.Timedelta(days=1)})
        if len(rows := rows[times.dt.hour.between(start, end - 1)]):
            moved[name] = rows
    return moved
