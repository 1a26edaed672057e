"""The lift of heat and cold, for the items that clearly follow the temperature.

An item's log sales are regressed on a line that may bend every 2.5 °C, with a level of their own
for each fortnight, so that seasons and trends are not taken for weather.
"""

import numpy as np

from shikomi.support.arrays import divide
from shikomi.year.store import LEAD_DAYS, Store

_BLOCK_DAYS = 14
_BENDS = np.arange(-5, 36, 2.5)
# Prior sds of the slope and of each bend, in log units per °C.
_SLOPE_SD, _BEND_SD = 0.1, 0.05
# The line must explain this share of the variance within fortnights, and by this many sds.
_LEAST_EXPLAINED, _LEAST_SDS = 0.1, 6
# The line is followed this many degrees beyond the temperatures that it has seen.
_DEGREES_BEYOND = 3
_MOST_LIFT = 10


def lifts(store: Store, sold: np.ndarray, shape: np.ndarray) -> np.ndarray:
    """Demand at the day's temperature over that at the usual one of the last three weeks.

    `sold` is NaN on days not to learn from, and `shape` is the weekday and the general effects.
    The axes are: foreseen and seen that evening; items; days.
    """
    result = np.ones((2, *sold.shape))
    temperature = store.daily("temperature")
    is_known = ~np.isnan(temperature + store.daily("usual_temperature"))
    if not is_known.any():
        return result
    is_seen = ~np.isnan(sold) & is_known & ~store.is_special
    weight = _blocks(is_seen)
    degrees = _blocks(np.nan_to_num(temperature)[None])[0]
    values = _blocks(np.where(is_seen, divide(sold, shape), 0))
    # A tenth of the mean is added, since a day may have sold nothing.
    values = np.log(divide(values, _mean(values, weight), 1) + 0.1)
    values = (values - _mean(values, weight)) * weight

    days = np.cumsum(np.maximum(weight.sum(axis=2) - 1, 0), axis=1)
    squares = np.cumsum((values**2).sum(axis=2), axis=1)
    warmth = (degrees - _mean(degrees, weight)) * weight
    products, spread = (np.cumsum((warmth * x).sum(axis=2), axis=1) for x in (values, warmth))
    # A straight line is cheap, and sorts out most items.
    is_candidate = divide(products**2, spread * squares) * days > (_LEAST_SDS - 1) ** 2

    seen_degrees = np.where(weight.any(axis=0), degrees, np.nan)
    lowest = np.fmin.accumulate(np.fmin.reduce(seen_degrees, axis=1)) - _DEGREES_BEYOND
    highest = np.fmax.accumulate(np.fmax.reduce(seen_degrees, axis=1)) + _DEGREES_BEYOND
    # The last fortnight that has ended, by the day of foresight and by the day itself.
    block = (np.arange(len(temperature)) + 1 - np.array([[LEAD_DAYS], [0]])) // _BLOCK_DAYS - 1
    today, usually = (
        _columns(np.clip(x, lowest[block], highest[block]))
        for x in (temperature, store.daily("usual_temperature"))
    )
    change = np.nan_to_num(today - usually) * (block >= 0)[..., None]
    columns = _columns(degrees)
    for item in np.flatnonzero(is_candidate.any(axis=1)):
        slopes = _slopes(columns, values[item], weight[item], squares[item], days[item])
        slopes[~is_candidate[item]] = 0
        result[:, item] = np.exp((slopes[block] * change).sum(axis=2))
    return result.clip(1 / _MOST_LIFT, _MOST_LIFT)


def _slopes(
    columns: np.ndarray,
    values: np.ndarray,
    weight: np.ndarray,
    squares: np.ndarray,
    days: np.ndarray,
) -> np.ndarray:
    """For each fortnight, one item's coefficients from all up to it. They are 0 unless clear."""
    columns = columns * weight[..., None]
    means = divide(columns.sum(axis=1), weight.sum(axis=1)[:, None])
    columns = (columns - means[:, None]) * weight[..., None]
    gram = np.cumsum(columns.swapaxes(1, 2) @ columns, axis=0)
    products = np.cumsum((columns * values[..., None]).sum(axis=1), axis=0)
    variance = np.maximum(divide(squares, days), 1e-4)
    prior = np.diag(np.append(_SLOPE_SD, np.full(len(_BENDS), _BEND_SD)) ** -2.0)
    slopes = np.linalg.solve(gram + variance[:, None, None] * prior, products[..., None])[..., 0]
    explained = divide((slopes * products).sum(axis=1), squares)
    return slopes * ((explained > _LEAST_EXPLAINED) & (explained * days > _LEAST_SDS**2))[:, None]


def _columns(degrees: np.ndarray) -> np.ndarray:
    """The temperature, and how far it is past each bend: upwards from 15 °C, else downwards."""
    past = (degrees[..., None] - _BENDS) * np.where(_BENDS >= 15, 1, -1)
    return np.concatenate([degrees[..., None], np.maximum(past, 0)], axis=-1)


def _blocks(values: np.ndarray) -> np.ndarray:
    padded = np.pad(values, ((0, 0), (0, -values.shape[1] % _BLOCK_DAYS)))
    return padded.reshape(len(values), -1, _BLOCK_DAYS)


def _mean(values: np.ndarray, weight: np.ndarray) -> np.ndarray:
    return divide((values * weight).sum(axis=2), weight.sum(axis=2))[..., None]
