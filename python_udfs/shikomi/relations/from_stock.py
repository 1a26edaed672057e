"""Tests what an item sells after the stock reading against the stock of the others."""

from dataclasses import dataclass

import numpy as np
import pyarrow as pa

from shikomi.relations import demand
from shikomi.relations.stored import Demand
from shikomi.settings import RelationSettings
from shikomi.switching import evidence
from shikomi.switching.grid import Grid

# Without times of sale, fewer shelves than this cannot tell a busy day from one item's shortage.
_MIN_UNTIMED_ITEMS = 8
_KNOT_DAYS = 45


@dataclass(frozen=True)
class _Outlook:
    """Days by items: the demand expected at the reading, and what the stock would do to it."""

    mean: np.ndarray
    sd: np.ndarray
    shortage: np.ndarray
    chance_out: np.ndarray
    pace: np.ndarray


def weigh_stock(rows: pa.Table, settings: RelationSettings) -> evidence.PairTests:
    """Tests one store's pairs of items on what is sold after the stock reading.

    Args:
        rows: The store's rows of `shelf_days`, one per item and day.
        settings: `relation_min_days` and `relation_candidates` choose the pairs.

    Returns:
        For each pair, the effect in units a day, and a p-value before any correction.
    """
    grid = Grid(rows)
    regulars = grid.regulars(grid["sold"], settings.relation_min_days)
    models = {item: model for item in regulars if (model := _demand(grid, item))}
    outlook = _outlook(grid, models)
    lost_sales = np.nansum(outlook.shortage * grid["sold"], axis=0)
    tests = []
    for item, model in models.items():
        days = demand.has_stock(grid, item)
        if len(regulars) < _MIN_UNTIMED_ITEMS:
            days &= np.isfinite(grid["store_sold_before"][:, item])
        days_out = np.nansum(outlook.chance_out[days], axis=0)
        among = regulars[days_out[regulars] >= evidence.MIN_DAYS_OUT]
        others = grid.candidates(item, among, lost_sales, settings.relation_candidates)
        if not len(others):
            continue
        slopes, _, p_values = evidence.weigh(_sample(grid, item, model, outlook, days, others))
        exposed = outlook.mean[days, item] @ np.nan_to_num(outlook.shortage[np.ix_(days, others)])
        effects = slopes * exposed / days_out[others]
        names = [grid.items[other] for other in others]
        tests += evidence.findings(grid.items[item], names, effects, p_values, days_out[others])
    return {"tests": tests}


def _demand(grid: Grid, item: int) -> Demand | None:
    days = demand.has_stock(grid, item)
    sold = grid["sold_after"][days, item]
    if (sold > 0).sum() < evidence.MIN_DAYS_OUT:
        return None
    return demand.fit(demand.features(grid, item)[days], sold, demand.is_sold_out(grid, item)[days])


def _outlook(grid: Grid, models: dict[int, Demand]) -> _Outlook:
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
    model: Demand,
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
    information = demand.information(supply - half, mean, sd).clip(0.05)
    controls = [
        demand.design(model, demand.features(grid, item)[days]),
        _drift(grid.dates[days]),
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
        surprise=(wanted - mean) / (information * mean),
        weight=information * mean,
        controls=np.column_stack(controls),
        shortages=_centred(outlook.shortage[np.ix_(days, others)]).T,
        paces=_centred(outlook.pace[np.ix_(days, others)]).T,
        clusters=grid.dates[days] // 7,
    )


def _drift(dates: np.ndarray) -> np.ndarray:
    """A basis of broken lines over time, for seasons and trends that items share."""
    knots = np.linspace(dates.min(), dates.max() + 1, int(np.ptp(dates)) // _KNOT_DAYS + 2)
    return (1 - np.abs(dates[:, None] - knots) / (knots[1] - knots[0])).clip(0)


def _centred(values: np.ndarray) -> np.ndarray:
    """Each column less its mean, with 0 where a value is unknown."""
    return np.nan_to_num(values - demand.known_mean(values))
