"""A simulated shop makes what the plan says for eight weeks, and its sell-outs feed back.

    python -m benchmarks.kitchen.closed_loop [--policy most_profit]

Each night's sales, stock-outs and closing counts are loaded, and the whole plan is built again.
"""

import argparse
import tempfile
from collections.abc import Callable
from pathlib import Path

import numpy as np
import pandas as pd

from benchmarks import harness, nightly
from benchmarks.kitchen.kitchens import Market, SimulatedShop
from shikomi.decisions import Kitchen, Policy, decide

_MARKET = Market(size=12, links=3, lives=(1, 1, 1, 1, 1, 1, 2, 3, 2, 3, 2, 3))
_HISTORY_DAYS, _DAYS = 182, 56

# From a shop on an evening to what it makes for the next day.
Rule = Callable[[SimulatedShop], np.ndarray]


def our_plan(data: Path, policy: str) -> Rule:
    warehouse = nightly.warehouse(data)

    def rule(shop: SimulatedShop) -> np.ndarray:
        day = len(shop.days)
        if day == _HISTORY_DAYS:
            harness.write(data, "history", shop.inputs() | shop.fixed_inputs())
        else:
            harness.write(data, f"day {day}", shop.inputs(since=day - 1))
        plan = warehouse.load(plan_policy=policy, horizon_days=7).table("production_plan")
        return (
            plan[plan["date"] == plan["date"].min()].sort_values("item_id")["quantity"].to_numpy()
        )

    return rule


def four_week_mean(shop: SimulatedShop) -> np.ndarray:
    """The mean sales of the last four same weekdays, plus 10%."""
    days = shop.results(len(shop.days) - 28)
    same_weekday = days[days["day"] % 7 == len(shop.days) % 7]
    return (1.1 * same_weekday.groupby("item_id")["sold"].mean()).round().to_numpy()


def less_stock(shop: SimulatedShop) -> np.ndarray:
    return (four_week_mean(shop) - list(map(len, shop.shelves))).clip(0)


def knowing_the_truth(shop: SimulatedShop) -> np.ndarray:
    """most_profit with the true distributions, switch rates and ages of the stock."""
    items, today = _MARKET.items, len(shop.days)
    kitchen = Kitchen.of(
        np.stack([_MARKET.points(today + day) for day in range(7)], axis=1),
        *(items[name].to_numpy() for name in ("price", "cost")),
        life=items["shelf_life_days"].to_numpy(),
        stock=np.array([np.bincount(shelf, minlength=4)[1:] for shelf in shop.shelves]),
    )
    return decide(kitchen, Policy("most_profit"), None, _MARKET.rates, days=1).quantity[:, 0]


def live_by(rule: Rule) -> pd.DataFrame:
    shop = SimulatedShop(_MARKET)
    shop.trade_by_eye(_HISTORY_DAYS)
    for _ in range(_DAYS):
        shop.trade(rule(shop))
    days = shop.results(_HISTORY_DAYS)
    return days.eval("profit = (price - cost) * sold - cost * waste")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--policy", default="least_cost")
    with tempfile.TemporaryDirectory() as folder:
        rules = {
            "The plan": our_plan(Path(folder), parser.parse_args().policy),
            "Four-week mean": four_week_mean,
            "The same, less stock": less_stock,
            "Knowing the truth": knowing_the_truth,
        }
        results = {name: live_by(rule) for name, rule in rules.items()}
    rows = []
    for name, days in results.items():
        sums = days[["made", "demand", "sold", "waste", "profit"]].sum()
        fortnights = days.groupby((days["day"] - _HISTORY_DAYS) // 14)[["made", "demand"]].sum()
        rows.append(
            {
                "rule": name,
                "profit": sums["profit"] / results["Knowing the truth"]["profit"].sum(),
                "waste / made": sums["waste"] / sums["made"],
                "sold / demand": sums["sold"] / sums["demand"],
                "made / demand, by fortnight": fortnights.eval("made / demand").round(2).tolist(),
            }
        )
    harness.show("Eight weeks", rows)


if __name__ == "__main__":
    main()
