"""Simulated shops with one trouble each, and what their forecasts must add up to."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from benchmarks.kitchen.kitchens import Market, SimulatedShop
from shikomi.demo import shop_year, shops
from shikomi.demo.world import Inputs, World

# The factors from Monday to Sunday.
WEEK = np.array([0.8, 0.8, 0.9, 0.9, 1.1, 1.5, 1.0])


@dataclass(frozen=True)
class Case:
    """The forecast of the `truth` rows must add up to their `demand`, give or take `tolerance`."""

    name: str
    truth: pd.DataFrame
    tolerance: float = 0.15

    def holds(self, planned: pd.DataFrame) -> bool:
        forecast = self.truth.merge(planned)["forecast"].sum()
        return bool(abs(forecast / self.truth["demand"].sum() - 1) <= self.tolerance)


Planted = tuple[Inputs, list[Case]]


def _days(truth: pd.DataFrame, store: str, item: str, first: str, last: str = "") -> pd.DataFrame:
    is_series = (truth["store_id"] == store) & truth["item_id"].str.startswith(item)
    return truth[is_series & truth["date"].between(first, last or first)]


def troubles() -> Planted:
    """The troubles of `shikomi.demo.shop_year`, on 20 June."""
    made = shop_year.simulate(World(520, pd.Timestamp("2024-06-20").to_pydatetime()))
    week = ("2024-06-21", "2024-06-27")
    days = {
        "a typed barcode": ("errors", "loaf", *week),
        "a lost till": ("till", "", *week),
        "a payday": ("payday", "", "2024-06-25"),
        "half price": ("prices", "offer", "2024-06-23", "2024-06-25"),
        "closing markdowns": ("prices", "bento", *week),
    }
    # The heat is beyond any that the shop has seen in June, and is forecast a third too low.
    heat = _days(made.truth, "weather", "noodles", "2024-06-23", "2024-06-26")
    cases = [Case(name, _days(made.truth, *at)) for name, at in days.items()]
    return made.inputs, [*cases, Case("a heat wave", heat, 0.45)]


def christmas() -> Planted:
    made = shop_year.simulate(World(1150, pd.Timestamp("2025-12-12").to_pydatetime()), ("feasts",))
    days = {
        "24 December": ("feasts", "chicken", "2025-12-24"),
        "Christmas cake": ("feasts", "christmas_cake", "2025-12-23", "2025-12-24"),
    }
    return made.inputs, [Case(name, _days(made.truth, *at)) for name, at in days.items()]


def changes() -> Planted:
    """Shops whose level or range has changed, and items that sell less than one a day."""
    dates, rng = pd.date_range(end="2025-06-08", periods=407), np.random.default_rng(0)
    ahead, week = np.arange(-399, 8), ("2025-06-02", "2025-06-08")
    at_weekends = np.where(dates.day_of_week < 5, 10.0, 60)
    means: dict[tuple[str, str], np.ndarray | float] = {
        ("halved", "roll"): np.where(ahead > -8, 60, 120),
        ("orders", "roll"): 120,
        ("range", "old_code"): at_weekends * (ahead <= -2),
        ("range", "new_code"): at_weekends * (ahead > -2),
        # Prophet sees a yearly season in what happened only once.
        ("range", "once_in_fashion"): np.where((ahead > -366) & (ahead < -345), 400, 20),
        **{("range", f"launch_{at}"): 50.0 * (ahead > at) for at in (-300, -200, -100, 0)},
        **{("slow", f"slow_{at}"): 0.4 for at in range(100)},
    }
    means |= {(store, "loaf"): 60 for store, _ in means}
    truth = pd.concat(
        pd.DataFrame(
            {"store_id": store, "item_id": item, "date": dates, "ahead": ahead}
            | {"demand": mean * WEEK[dates.day_of_week]}
        )
        for (store, item), mean in means.items()
    )
    past = truth[truth.pop("ahead") <= 0]
    sales = past.assign(quantity=rng.poisson(past["demand"])).drop(columns="demand")
    is_ordered = (sales["store_id"] == "orders") & (sales["item_id"] == "roll")
    sales["quantity"] += 60 * is_ordered
    items = {"item_id": ["new_code", "launch_0"], "replaces": ["old_code", None]}
    inputs = {
        "sales": sales[sales["quantity"] > 0].rename(columns={"date": "sold_at"}),
        "orders": sales[is_ordered].assign(quantity=60),
        "items": pd.DataFrame(items | {"launched_on": [None, week[0]]}),
    }
    return inputs, [
        Case("halved trade", _days(truth, "halved", "roll", *week)),
        Case("past orders", _days(truth, "orders", "roll", *week)),
        Case("a new code", _days(truth, "range", "new_code", "2025-06-02", "2025-06-06"), 0.3),
        Case("last year's fashion", _days(truth, "range", "once_in_fashion", *week), 0.5),
        Case("a launch", _days(truth, "range", "launch_0", *week).drop(columns="store_id"), 0.3),
        Case("slow items", _days(truth, "slow", "slow", week[0], "2025-06-04")),
    ]


def sell_outs() -> Planted:
    world = World(days=200)
    made, end = shops.simulate(world, supply=0.8), world.dates[-31]
    stamps = {"sales": "sold_at", "stockouts": "started_at"}
    known = {name: made.inputs[name][made.inputs[name][at] < end] for name, at in stamps.items()}
    coming = made.truth[(made.truth["date"] >= end) & (made.truth["date"] < world.dates[-2])]
    return known, [Case("sell-outs", coming[["store_id", "item_id", "date", "demand"]], 0.1)]


def switching() -> Planted:
    """The first item is often short, and 60% of its unserved shoppers take the second."""
    market, days = Market(size=4, links=1, switch_rate=0.6), 203
    shop = SimulatedShop(market)
    for day in range(days):
        shop.trade(np.ceil(market.mean(day) * [1.5 if day % 3 == 0 else 0.5, 3, 1.1, 1.1]))
    inputs = shop.inputs() | shop.fixed_inputs()
    first = inputs["sales"]["sold_at"].max().normalize() + pd.Timedelta(days=1)
    truth = {"item_id": "I01", "date": pd.date_range(first, periods=7)}
    demand = [market.mean(days + day)[1] for day in range(7)]
    return inputs, [Case("switching", pd.DataFrame(truth | {"demand": demand}), 0.1)]


SHOPS = (troubles, christmas, changes, sell_outs, switching)
