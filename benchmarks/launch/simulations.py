"""Launches with a planted truth, as the tables that `shikomi.launch` takes."""

import datetime as dt
from dataclasses import dataclass

import numpy as np
import pandas as pd
import pyarrow as pa

from shikomi.demo.launches import COMPARISONS, TRUE_WEIGHTS

START = dt.date(2023, 1, 3)


@dataclass(frozen=True)
class Market:
    comparisons: pa.Table
    scores: pa.Table
    launches: pa.Table
    weights: pd.Series


def rice_balls(seed: int, count: int = 120, noise: float = 0.05) -> pa.Table:
    """A weekly launch with the paper's attributes, and shipments on both sides of 1,500."""
    rng = np.random.default_rng(seed)
    fillings = {"plant": 0.8, "meat": 1.1, "seafood": 1.25}
    series = {"plain": 1.0, "large": 0.75, "premium": 1.15}
    rows = []
    for number in range(count):
        date = START + dt.timedelta(weeks=number)
        filling, line = rng.choice(list(fillings)), rng.choice(list(series))
        price, stores = 10.0 * rng.integers(11, 23), float(rng.integers(300, 1200))
        mean = 2.4 * stores * fillings[filling] * series[line] * (price / 150) ** -0.9
        mean *= 1 + 0.1 * np.cos(2 * np.pi * (date.month - 7) / 12)
        # Two effects that are no product of the others.
        mean *= 1.2 if (filling, line) == ("meat", "large") else 1
        mean *= 0.9 if price >= 200 else 1
        rows.append(
            {
                "item_id": f"R{number:03}",
                "item_name": f"R{number:03}",
                "date": date,
                "category": "rice ball",
                "price": price,
                "cost": None,
                "batch_size": None,
                "store_count": stores,
                "attributes": {"filling": filling, "series": line},
                "traffic": 1.0,
                "peer_quantity": None,
                "has_category_peers": False,
                "first_shipment": float(round(mean * rng.lognormal(0, noise))),
            }
        )
    return pa.Table.from_pylist(rows)


def scored_launches(seed: int, months: int = 24, noise: float = 0.05) -> Market:
    """Four launches a month with scores from 10 to 100, judged by the demo's planner."""
    rng = np.random.default_rng(seed)
    firsts = pd.date_range(START, periods=months, freq="MS")
    dates = [day.date() + dt.timedelta(weeks=week) for day in firsts for week in range(4)]
    items = pd.Index([f"M{number:03}" for number in range(len(dates))], name="item_id")
    points = rng.integers(10, 101, (len(items), len(TRUE_WEIGHTS)))
    scores = pd.DataFrame(points, items, TRUE_WEIGHTS.index)
    sales = 80 * points @ TRUE_WEIGHTS.to_numpy() * rng.lognormal(0, noise, len(items))
    long = scores.reset_index().melt("item_id", var_name="criterion", value_name="score")
    return Market(
        pa.Table.from_pandas(COMPARISONS),
        pa.Table.from_pandas(long),
        pa.table({"item_id": list(items), "launch_date": dates, "first_month_sales": sales}),
        TRUE_WEIGHTS,
    )
