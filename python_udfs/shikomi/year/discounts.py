"""The lift of a promotion that is deeper or shallower than the item's earlier ones."""

import numpy as np

from shikomi.support.arrays import divide
from shikomi.year.store import LEAD_DAYS
from shikomi.year.usual import Usual

# The prior price elasticity and its sd, and the sd of an item's around its store's.
_ELASTICITY, _STORE_SD, _ITEM_SD = 1.5, 1.0, 0.7
_MOST_ELASTICITY = 5
_DEEPEST = 0.8
# Promotions of one depth differ by this sd, in log units, beyond the noise of the day.
_PROMOTION_SD = 0.2


def lifts(
    sold: np.ndarray, yardstick: Usual, stated_rate: np.ndarray, given_rate: np.ndarray
) -> np.ndarray:
    """(usual promoted price / this price) ^ elasticity, on days with a `stated_rate`.

    Rates are shares of the price, items by days, and NaN off promotion. The calendar's is
    `stated_rate`. Where it has none, `given_rate` from the till is learned from.
    The axes are: foreseen and seen that evening; items; days.
    """
    if np.isnan(stated_rate).all():
        return np.ones((2, *sold.shape))
    stated, depth = (
        -np.log1p(-np.minimum(rate, _DEEPEST))
        for rate in (stated_rate, np.where(np.isnan(stated_rate), given_rate, stated_rate))
    )
    # The level of the evening before a promotion is not yet moved by it.
    day = np.arange(sold.shape[1])
    start = np.minimum(np.maximum.accumulate(np.isnan(depth) * (day + 1), axis=1), day)
    level = np.take_along_axis(yardstick.level, start, axis=1)
    response = np.log(divide(sold, level * yardstick.weekday, np.nan) + 0.1)
    is_known = ~np.isnan(response + depth)
    weight = np.where(is_known, 1 / (4 * yardstick.noise**2 + _PROMOTION_SD**2), 0)
    x, y = (np.where(is_known, values, 0) for values in (depth, response))

    def so_far(values: np.ndarray) -> np.ndarray:
        total = np.cumsum(weight * values, axis=1)
        return np.stack([np.pad(total, ((0, 0), (LEAD_DAYS, 0)))[:, : len(day)], total])

    total = so_far(is_known)
    usual_depth = divide(so_far(x), total, np.nan)
    spread = np.nan_to_num(so_far(x * x) - usual_depth * so_far(x)).clip(0)
    products = np.nan_to_num(so_far(x * y) - usual_depth * so_far(y))
    trust = 1 / (1 + spread * _ITEM_SD**2)
    whole_store = ((products * trust).sum(axis=1) + _ELASTICITY / _STORE_SD**2) / (
        (spread * trust).sum(axis=1) + _STORE_SD**-2
    )
    elasticity = (products + whole_store[:, None] / _ITEM_SD**2) / (spread + _ITEM_SD**-2)
    change = np.nan_to_num(np.stack([stated, depth]) - usual_depth)
    # A rate from the till counts only once the store has stated one.
    change[1] *= np.logical_or.accumulate(~np.isnan(stated).all(axis=0))
    return np.exp(elasticity.clip(0, _MOST_ELASTICITY) * change)
