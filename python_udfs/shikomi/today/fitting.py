"""What is learned and stored for each store."""

import dataclasses
from collections.abc import Sequence
from typing import TypedDict

import numpy as np
import pyarrow as pa

from shikomi.hours import shapes
from shikomi.hours.array import HOURS
from shikomi.settings import TodaySettings
from shikomi.support.arrays import divide
from shikomi.today import pace, responses
from shikomi.today.trade import Trade


class ItemModel(TypedDict):
    """`tilt` and `dispersion` are as in `shapes`.

    `worth` is the takings for one unit, and `takings_share` the item's part of the store's.
    """

    tilt: list[list[float]]
    dispersion: float
    is_whole: bool
    worth: float
    takings_share: float


class StoreModel(TypedDict):
    """`taken_share` is, by hour, the takings over the worth of the demand at full price.

    It differs from 1 where shelves are often empty or marked down.
    """

    profile: list[list[float]]
    items: dict[str, ItemModel]
    stages: list[pace.Stage]
    evidence: list[responses.Evidence]
    taken_share: list[float]


UNLEARNED = StoreModel(
    profile=np.ones((shapes.DAY_TYPES, HOURS)).tolist(),
    items={},
    stages=[pace.PRIOR],
    evidence=[],
    taken_share=[1.0] * HOURS,
)


def fit_store(
    rows: pa.Table, settings: TodaySettings, hours: pa.Table, days: pa.Table
) -> StoreModel:
    """As `fit`, for the item-days in `rows` (item_id, category, date), `today_hours` and
    `today_days`.
    """
    trade = Trade.from_rows(rows, hours, days)
    named = rows.group_by(["item_id", "category"]).aggregate([]).to_pydict()
    categories = dict(zip(named["item_id"], named["category"], strict=True))
    return fit(trade, [categories[item] for item in trade.items], settings)


def fit(trade: Trade, categories: Sequence[str], settings: TodaySettings) -> StoreModel:
    """Learns a store's hourly shapes, how its pace carries on, and its markdown responses.

    Args:
        trade: The store's complete days. Some sixteen weeks are enough.
        categories: The category of each of its items. A category has one response.
        settings: Gives the response to assume where the sales cannot tell.
    """
    evidence = _evidence(trade, np.array(categories), settings.markdown_response)
    own = {each["category"]: each["likeliest"] for each in evidence}
    response = np.array([own.get(category, settings.markdown_response) for category in categories])
    full_price = dataclasses.replace(
        trade, quantity=trade.quantity * np.exp(-response[:, None, None] * trade.markdown)
    )
    fitted = shapes.fit(full_price)
    dispersion = shapes.dispersions(full_price, fitted)
    usual = shapes.usual_demand(full_price, fitted)
    per_purchase = dispersion[:, None, None]

    takings = trade.takings.sum(axis=(1, 2))
    worth = divide(takings, trade.quantity.sum(axis=(1, 2)))
    on_sale = trade.exposure.any(axis=2, keepdims=True)
    usual_takings = (usual * on_sale * worth[:, None, None]).sum(axis=(0, 1))
    is_whole = (trade.quantity == trade.quantity.round()).all(axis=(1, 2))
    return StoreModel(
        profile=fitted.profile.round(6).tolist(),
        items={
            item: ItemModel(
                tilt=fitted.tilt[at].round(3).tolist(),
                dispersion=float(dispersion[at]),
                is_whole=bool(is_whole[at]),
                worth=float(worth[at]),
                takings_share=float(divide(takings[at], takings.sum())),
            )
            for at, item in enumerate(trade.items)
        },
        stages=pace.fit(full_price.quantity / per_purchase, usual / per_purchase, trade.exposure),
        evidence=evidence,
        taken_share=divide(trade.takings.sum(axis=(0, 1)), usual_takings).round(4).tolist(),
    )


def _evidence(trade: Trade, categories: np.ndarray, assumed: float) -> list[responses.Evidence]:
    marked = np.unique(categories[trade.markdown.any(axis=(1, 2))]).tolist()
    if not marked:
        return []
    as_sold = shapes.fit(trade)
    per_purchase = shapes.dispersions(trade, as_sold)[:, None, None]
    sold = trade.quantity / per_purchase
    expected = shapes.usual_demand(trade, as_sold) * trade.exposure / per_purchase
    found = (
        responses.estimate(name, categories == name, sold, expected, trade.markdown, assumed)
        for name in marked
    )
    return [each for each in found if each]
