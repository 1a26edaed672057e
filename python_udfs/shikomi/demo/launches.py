"""A factory that launches four items a month, scored by a planner who overrates packaging."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from shikomi.demo.world import Inputs, World

FACTORY = "F01"

COMPARISONS = pd.DataFrame(
    [
        (None, "商品力", "売り方", 0.5),
        ("商品力", "味", "ボリューム", 2),
        ("商品力", "味", "目新しさ", 0.5),
        ("商品力", "目新しさ", "ボリューム", 3),
        ("売り方", "パッケージ", "値ごろ感", 3),
    ],
    columns=["parent", "criterion", "other_criterion", "ratio"],
)

# What the market weighs: taste and value, where the planner bets on packaging and novelty.
TRUE_WEIGHTS = pd.Series(
    {"味": 0.36, "ボリューム": 0.16, "目新しさ": 0.08, "パッケージ": 0.10, "値ごろ感": 0.30}
)

# taste: the mean score of the filling.
_FILLINGS = pd.DataFrame(
    [
        ("焼きたらこ", "魚介", 72),
        ("海老マヨ", "魚介", 68),
        ("炙りさば", "魚介", 60),
        ("牛カルビ", "肉", 70),
        ("鶏五目", "肉", 58),
        ("豚角煮", "肉", 62),
        ("高菜", "野菜", 44),
        ("しそ昆布", "野菜", 48),
        ("枝豆塩", "野菜", 38),
    ],
    columns=["name", "filling", "taste"],
)
_SERIES = pd.DataFrame(
    [("直巻き", 130, 105), ("こだわり", 190, 115), ("おおきな", 170, 160)],
    columns=["series", "price", "grams"],
)
_STAPLES = pd.DataFrame(
    [("N001", "直巻き 紅鮭", 140, 900), ("N002", "直巻き 日高昆布", 120, 600)],
    columns=["item_id", "name", "price", "level"],
)
_WEEKDAYS = np.array([1.0, 1.0, 1.0, 1.0, 1.1, 1.0, 0.9])
_FIRST_DAY_UNITS_PER_POINT = 30


@dataclass(frozen=True)
class Factory:
    """The inputs, and the truth behind them: each launch's `mean` on each day of its life."""

    inputs: Inputs
    truth: pd.DataFrame


def scene(world: World) -> Inputs:
    return simulate(world).inputs


def simulate(world: World, noise: float = 0.05) -> Factory:
    """Daily shipments. A launch sells in proportion to its weighted score, off by `noise`."""
    rng = world.rng("launches")
    items, scores = _launches(world, rng)
    appeal = scores @ TRUE_WEIGHTS * rng.lognormal(0, noise, len(items))
    lives = [
        _life(item, day, _FIRST_DAY_UNITS_PER_POINT * appeal[item], rng)
        for item, day in zip(items["item_id"], items["launched_on"], strict=True)
    ]
    staples = [
        pd.DataFrame({"item_id": item, "date": world.dates, "mean": float(level)})
        for item, level in zip(_STAPLES["item_id"], _STAPLES["level"], strict=True)
    ]
    truth = pd.concat([*staples, *lives], ignore_index=True)
    truth["mean"] *= _WEEKDAYS[truth["date"].dt.day_of_week]

    items = pd.concat([_STAPLES.drop(columns="level"), items], ignore_index=True)
    days = truth[truth["date"] < world.dates[-1]].merge(items[["item_id", "price"]])
    quantity = rng.poisson(days["mean"] * rng.gamma(600, 1 / 600, len(days)))
    sales = pd.DataFrame(
        {
            "store_id": FACTORY,
            "item_id": days["item_id"],
            "sold_at": days["date"].dt.date,
            "quantity": quantity,
            "amount": quantity * days["price"],
        }
    )
    inputs = {
        "sales": sales,
        "stores": pd.DataFrame([{"store_id": FACTORY, "name": "川口工場", "country": "JP"}]),
        "items": items.assign(
            category="卸おむすび",
            cost=(0.4 * items["price"]).round(),
            batch_size=10,
            launched_on=items["launched_on"].dt.date,
        ),
        "criteria_comparisons": COMPARISONS,
        "criteria_scores": scores.reset_index().melt(
            "item_id", var_name="criterion", value_name="score"
        ),
    }
    return Factory(inputs, truth)


def _launches(world: World, rng: np.random.Generator) -> tuple[pd.DataFrame, pd.DataFrame]:
    """One on each of a month's first four Tuesdays, up to three weeks ahead, with its scores."""
    tuesdays = pd.date_range(world.dates[1], world.dates[-1] + pd.Timedelta(days=21), freq="W-TUE")
    dates = tuesdays[tuesdays.day <= 28]
    count = len(dates)
    fillings = _FILLINGS.sample(count, replace=True, random_state=rng).reset_index(drop=True)
    series = _SERIES.sample(count, replace=True, random_state=rng).reset_index(drop=True)
    items = pd.DataFrame(
        {
            "item_id": [f"N{101 + number}" for number in range(count)],
            "name": series["series"] + " " + fillings["name"] + dates.strftime(" (%y.%m.%d)"),
            "price": series["price"] + 10 * rng.integers(-2, 3, count),
            "launched_on": dates,
            "filling": fillings["filling"],
            "series": series["series"],
            "grams": series["grams"] + 5 * rng.integers(-2, 3, count),
        }
    )
    means = pd.DataFrame(
        {
            "味": fillings["taste"],
            "ボリューム": 0.45 * items["grams"],
            "目新しさ": 55,
            "パッケージ": 55,
            "値ごろ感": 135 - 0.5 * items["price"],
        }
    )
    scores = (means + rng.normal(0, 20, means.shape)).clip(5, 100).round().astype(int)
    return items, scores.set_index(items["item_id"])


def _life(item: str, start: pd.Timestamp, first: float, rng: np.random.Generator) -> pd.DataFrame:
    """Shops fill their shelves on the first day, and orders fade until the item is withdrawn."""
    age = np.arange(7 * rng.integers(8, 13))
    shape = 0.25 * (age == 0) + 0.25 + 0.5 * np.exp(-age / 14)
    dates = pd.date_range(start, periods=len(age))
    return pd.DataFrame({"item_id": item, "date": dates, "mean": first * shape})
