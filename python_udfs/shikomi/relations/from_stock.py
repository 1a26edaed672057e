"""Tests what an item sells after the stock reading against the stock of the others."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pyarrow as pa

from shikomi.relations import demand, evidence
from shikomi.relations.grid import Grid
from shikomi.settings import RelationSettings

# Without times of sale, fewer shelves than this cannot tell a busy day from one item's shortage.
_MIN_UNTIMED_ITEMS = 8


@dataclass(frozen=True)
class _Outlook:
    """Days by items: the demand expected at the reading, and what the stock would do to it."""

    mean: np.ndarray
    sd: np.ndarray
    shortage: np.ndarray
    chance_out: np.ndarray
    pace: np.ndarray


def weigh_stock(rows: pa.Table, settings: RelationSettings) -> dict[str, Any]:
    """`tests` of one store's pairs, from rows in the form of `shelf_days`."""
    grid = Grid(rows)
    regulars = grid.regulars(grid["sold"], settings.relation_min_days)
    models = {item: model for item in regulars if (model := _demand(grid, item))}
    outlook = _outlook(grid, models)
    turned_away = np.nansum(outlook.shortage * grid["sold"], axis=0)
    tests = []
    for item, model in models.items():
        days = demand.is_telling(grid, item)
        if len(regulars) < _MIN_UNTIMED_ITEMS:
            days &= np.isfinite(grid["store_sold_before"][:, item])
        days_out = np.nansum(outlook.chance_out[days], axis=0)
        among = regulars[days_out[regulars] >= evidence.MIN_DAYS_OUT]
        others = grid.candidates(item, among, turned_away, settings.relation_candidates)
        if not len(others):
            continue
        slopes, p_values = evidence.weigh(_sample(grid, item, model, outlook, days, others))
        exposed = outlook.mean[days, item] @ np.nan_to_num(outlook.shortage[np.ix_(days, others)])
        effects = slopes * exposed / days_out[others]
        names = [grid.items[other] for other in others]
        tests += evidence.findings(grid.items[item], names, effects, p_values, days_out[others])
    return {"tests": tests}


def _demand(grid: Grid, item: int) -> demand.Demand | None:
    days = demand.is_telling(grid, item)
    sold = grid["sold_after"][days, item]
    if (sold > 0).sum() < evidence.MIN_DAYS_OUT:
        return None
    return demand.fit(demand.features(grid, item)[days], sold, demand.is_sold_out(grid, item)[days])


def _outlook(grid: Grid, models: dict[int, demand.Demand]) -> _Outlook:
    stock = grid["stock"]
    mean, sd = np.full((2, *stock.shape), np.nan)
    # An item that hardly sells after the reading has no model: it is either out or not.
    shortage, chance_out = np.array([np.where(np.isnan(stock), np.nan, stock <= 0)] * 2)
    for item, model in models.items():
        mean[:, item], sd[:, item] = expected = demand.predict(model, demand.features(grid, item))
        served = stock[:, item] - demand.left_over(stock[:, item], *expected)
        plenty = expected[0] + 8 * expected[1]
        shortage[:, item] = 1 - served / (plenty - demand.left_over(plenty, *expected))
        chance_out[:, item] = demand.chance_above(stock[:, item], *expected)
    before = grid["sold_before"].clip(0)
    pace = np.log(before + 0.2 * demand.known_mean(before) + 1e-6)
    return _Outlook(mean, sd, shortage, chance_out, pace)


def _sample(
    grid: Grid,
    item: int,
    model: demand.Demand,
    outlook: _Outlook,
    days: np.ndarray,
    others: np.ndarray,
) -> evidence.Sample:
    mean, sd = outlook.mean[days, item], outlook.sd[days, item]
    stock, sold = grid["stock"][days, item], grid["sold_after"][days, item]
    half = model["step"] / 2
    is_out = demand.is_sold_out(grid, item)[days]
    wanted = np.where(is_out, demand.uncensored(sold - half, mean, sd), sold)
    supply = stock + grid["restocked"][days, item]
    telling = demand.information(supply - half, mean, sd).clip(0.05)
    controls = [
        demand.design(model, demand.features(grid, item)[days]),
        evidence.drift(grid.dates[days]),
        np.log1p(stock / mean),
        outlook.shortage[days, item],
        outlook.chance_out[days, item],
    ]
    is_untimed = np.isnan(grid["store_sold_before"][days, item])
    if is_untimed.any():
        # Without the day's trade so far, the shelves as a whole show how busy it has been.
        shortages = demand.known_mean(outlook.shortage[days].T)
        shelves = np.log1p(np.nansum(grid["stock"][days], axis=1))
        controls += [is_untimed, is_untimed * shortages, is_untimed * shelves]
    return evidence.Sample(
        surprise=(wanted - mean) / (telling * mean),
        weight=telling * mean,
        controls=np.column_stack(controls),
        shortages=outlook.shortage[np.ix_(days, others)],
        paces=outlook.pace[np.ix_(days, others)],
        clusters=grid.dates[days] // 7,
    )
