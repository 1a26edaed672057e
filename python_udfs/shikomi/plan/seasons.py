"""The swings of earlier years that come back: the store's, and each item's beyond its store's."""

import numpy as np

from shikomi.plan import decay, influence, noise
from shikomi.support.arrays import divide

YEAR = 364

# How much of last year's swing recurs, for the store and for an item beyond its store, until a
# second year tells; and the prior sd of these shares.
PRIOR_RECURRENCE = [0.8, 0.3]
_RECURRENCE_SD = 0.25
_SWING_DAYS = 21
_HALF_LIFE = 3
# An item's day counts towards its store's swing as at most this many times its long-run level.
_LARGEST_SWING = 6


def factors(demand: np.ndarray, exposure: np.ndarray, recurrence: list[float]) -> np.ndarray:
    """Items by days. `exposure` is the product of all other factors, and 0 on days not seen."""
    if demand.shape[1] <= YEAR:
        return np.ones(demand.shape)
    store, items = (_years_before(swing) for swing in _swings(demand, exposure))
    return np.exp(recurrence[0] * store + recurrence[1] * items)


def fit_recurrence(demand: np.ndarray, exposure: np.ndarray) -> list[float]:
    """Slopes of this year's three-week changes on earlier years', shrunk to the prior ones."""
    if demand.shape[1] <= YEAR:
        return PRIOR_RECURRENCE
    shares = []
    volume = demand.sum(axis=1, keepdims=True) * _say(demand, exposure)
    is_seen = exposure > 0
    masks = (is_seen.any(axis=0, keepdims=True), is_seen * volume / max(volume.sum(), 1e-9))
    for swing, mask, prior in zip(_swings(demand, exposure), masks, PRIOR_RECURRENCE, strict=True):
        now, before = (
            x[:, YEAR + _SWING_DAYS :] - x[:, YEAR:-_SWING_DAYS]
            for x in (swing, _years_before(swing))
        )
        weight = mask[:, YEAR + _SWING_DAYS :] / _SWING_DAYS
        variance = (weight * (now - prior * before) ** 2).sum() / max(weight.sum(), 1e-9)
        belief = max(variance, 1e-6) / _RECURRENCE_SD**2
        slope = ((weight * now * before).sum() + belief * prior) / (
            (weight * before**2).sum() + belief
        )
        shares.append(float(np.clip(slope, 0, 1)))
    return shares


def _say(demand: np.ndarray, exposure: np.ndarray) -> np.ndarray:
    """A column of 1 for each item, but less for a huge or wild one that would drown the rest."""
    sizes = divide(demand.sum(axis=1), exposure.sum(axis=1))
    # An item whose variance is above its squared mean counts as a much smaller one.
    wildness = divide(noise.dispersion(demand, sizes[:, None] * exposure), sizes).clip(1)
    return divide(np.minimum(sizes, influence.largest_size(sizes)), sizes * wildness**2)[:, None]


def _swings(demand: np.ndarray, exposure: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Log departures from the long-run level: the store's, and each item's beyond the store's."""
    expected, say = decay.ratio(demand, exposure, YEAR) * exposure, _say(demand, exposure)
    counted = say * np.minimum(demand, _LARGEST_SWING * expected)
    store = decay.ratio(counted.sum(0), (say * expected).sum(0), _HALF_LIFE).clip(0.05)
    expected = expected * store
    weight = 1 / noise.dispersion(demand, expected)[:, None]
    sold, usual = (decay.both_ways(x * weight, 2 * _HALF_LIFE) for x in (demand, expected))
    return np.log(store)[None, :], np.log((sold + 10) / (usual + 10))


def _years_before(swing: np.ndarray) -> np.ndarray:
    """Each day's mean swing in earlier years. The first year has its first day's throughout."""
    days = swing.shape[1]
    total, count = np.zeros(swing.shape), np.zeros(days)
    for shift in range(YEAR, days, YEAR):
        total[:, shift:] += swing[:, :-shift]
        count[shift:] += 1
    return np.where(count > 0, total / np.maximum(count, 1), swing[:, :1])
