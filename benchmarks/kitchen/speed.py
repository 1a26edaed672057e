"""The time of deciding beside that of forecasting, for a chain that gives every kitchen input.

    python -m benchmarks.kitchen.speed [--stores 20]

Each store has 100 items and two years of sales, the last half year with times and sell-outs. Two
thirds of the items keep, a fifth have a lead time, and three limits bind on the busier days. Times
are CPU seconds of one thread.
"""

import argparse
import tempfile
import time
from pathlib import Path

import numpy as np
import pandas as pd

from benchmarks import harness, nightly
from benchmarks.kitchen.kitchens import FIRST_DAY, Market, SimulatedShop
from shikomi.demo.world import Inputs

_DAYS, _TIMED_DAYS = 728, 182
_MARKET = Market(size=100, links=20, lives=(1, 1, 2, 3, 2, 3))
# In the order of building. Each step's time includes the models that only it needs.
_STEPS = {
    "Loading and common facts": ["item_day_grid", "sold_out_periods", "store_open_days"],
    "Deciding: switch rates and recipes": ["switch_rates", "recipe_uses"],
    "Forecasting": ["planned_days"],
    "Deciding: stock, quantities and needs": ["production_plan", "component_needs"],
    "Replay: forecasts": ["replay_forecasts"],
    "Replay: stock": ["plan_replay"],
}


def store_inputs() -> Inputs:
    shop = SimulatedShop(_MARKET)
    shop.trade_by_eye(_DAYS)
    inputs = shop.inputs(since=_DAYS - _TIMED_DAYS)
    early = shop.results().query("day < @_DAYS - @_TIMED_DAYS and sold > 0")
    noon = FIRST_DAY + pd.to_timedelta(early["day"] + 0.5, unit="D")
    hour = inputs["sales"]["sold_at"].dt.floor("h") + pd.Timedelta(minutes=1)
    inputs["sales"] = pd.concat(
        [
            early[["item_id"]].assign(sold_at=noon, quantity=early["sold"]),
            inputs["sales"].groupby(["item_id", hour], as_index=False)["quantity"].sum(),
        ]
    )
    return inputs


def kitchen_inputs() -> Inputs:
    rng, items = np.random.default_rng(0), _MARKET.items
    coming = pd.DataFrame({"date": FIRST_DAY + pd.to_timedelta(_DAYS + np.arange(30), unit="D")})
    days = items[["item_id"]].merge(coming, "cross")
    components = pd.DataFrame({"component_id": ["oven", "work", "dough"]})
    recipes = (
        items[["item_id", "level"]].merge(components, "cross").sample(frac=0.6, random_state=0)
    )
    recipes["quantity"] = rng.uniform(0.5, 2, len(recipes))
    usual_need = (recipes["quantity"] * recipes.pop("level")).groupby(recipes["component_id"]).sum()
    flour = pd.DataFrame([{"item_id": "dough", "component_id": "flour", "quantity": 0.6}])
    return {
        "items": items.drop(columns="level").assign(
            batch_size=rng.choice([1, 4, 6], len(items)),
            lead_days=(rng.random(len(items)) < 0.2).astype(int),
            min_quantity=rng.choice([0, 6], len(items)),
        ),
        "orders": days.sample(frac=0.05, random_state=0).assign(quantity=12),
        "overrides": days.sample(5, random_state=1).assign(quantity=24),
        "recipes": pd.concat([recipes, flour]),
        "capacity": (1.1 * usual_need).rename("quantity").reset_index(),
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--stores", type=int, default=20)
    with tempfile.TemporaryDirectory() as folder:
        data, inputs = Path(folder), store_inputs()
        for number in range(parser.parse_args().stores):
            own = {name: rows.assign(store_id=f"S{number}") for name, rows in inputs.items()}
            harness.write(data, f"S{number}", own)
        harness.write(data, "chain", kitchen_inputs())
        warehouse, rows = nightly.warehouse(data), []
        warehouse.load(plan_policy="most_profit")
        for step, models in _STEPS.items():
            started = time.process_time()
            warehouse.build(*models)
            rows.append({"step": step, "seconds": time.process_time() - started})
        harness.show("CPU time", rows)
        reasons = "select limited_by, count(*) as days from production_plan group by all order by 1"
        harness.show("What bound the quantities", warehouse.query(reasons))


if __name__ == "__main__":
    main()
