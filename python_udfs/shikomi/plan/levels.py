"""Each series' level as it was known on any day, from demand that is cleared of its pattern."""

from dataclasses import dataclass

import numpy as np

from shikomi.plan import decay, shifts
from shikomi.plan.panel import Panel
from shikomi.support.arrays import divide

# Half-lives in trading days. A level is a mean over several, which needs no search.
_SMOOTHED_HALF_LIVES = (3, 10, 30)
_LAST_DAYS_HALF_LIVES = (0.5, 2)
_PACE_HALF_LIFE = 0.7
# A day counts towards the store's pace as at most this many times its expected demand.
_LARGEST_SURPRISE = 4


@dataclass(frozen=True)
class Levels:
    """One element per forecast. Levels are in units a day, where the pattern is 1."""

    smoothed: np.ndarray
    last_days: np.ndarray
    # How the store's other items have just sold against their levels; 1 is as expected.
    store_pace: np.ndarray
    # The smoothed level on the day of the last sale, which a pause has not pulled down.
    when_last_sold: np.ndarray
    # The chance that the level has jumped in the last weeks, and the level since.
    shift_chance: np.ndarray
    since_shift: np.ndarray
    # The store's trading days so far, and the index of the last among the panel's days.
    trading_days: np.ndarray
    last_trading_day: np.ndarray


def at_origins(
    panel: Panel, pattern: np.ndarray, noise: np.ndarray, item: np.ndarray, origin: np.ndarray
) -> Levels:
    """The levels of `item` from the sales up to `origin`, both given as indexes.

    `pattern` is items by days, and `noise` is each item's φ in variance = φ·mean^1.5.
    """
    # Older sales lose weight only on trading days. An empty day is put in front, to stand for the
    # time before the first.
    days = np.flatnonzero(panel.is_seen.any(axis=0))
    demand, exposure = (
        np.pad(values[:, days], ((0, 0), (1, 0)))
        for values in (panel.seen_demand, pattern * panel.is_seen)
    )
    known = np.searchsorted(days, origin, "right")
    fast, medium, slow = (decay.ratio_so_far(demand, exposure, h) for h in _SMOOTHED_HALF_LIVES)
    smoothed = (fast + medium + slow) / 3
    last_days = np.mean([decay.ratio_so_far(demand, exposure, h) for h in _LAST_DAYS_HALF_LIVES], 0)
    last_sale = np.maximum.accumulate((demand > 0) * np.arange(len(days) + 1), axis=1)
    distinct, place = np.unique(known, return_inverse=True)
    wander = shifts.wander(fast, slow, exposure > 0)
    chance, since = shifts.find(demand, exposure, noise, wander, distinct)
    return Levels(
        smoothed[item, known],
        last_days[item, known],
        _store_pace(demand, smoothed * exposure)[known],
        smoothed[item, last_sale[item, known]],
        chance[item, place],
        since[item, place],
        known,
        np.where(known > 0, np.append(0, days)[known], origin),
    )


def _store_pace(demand: np.ndarray, expected: np.ndarray) -> np.ndarray:
    """By day. The largest surprise either way is left out, so that no one item sets the pace."""
    weight = np.sqrt(expected)
    surprise = divide(np.minimum(demand, _LARGEST_SURPRISE * expected) - expected, weight)
    trimmed = (
        surprise.sum(axis=0) - surprise.max(axis=0).clip(0) - surprise.min(axis=0).clip(None, 0)
    )
    total = weight.sum(axis=0) - weight.max(axis=0)
    return (1 + decay.ratio_so_far(trimmed, total, _PACE_HALF_LIFE)).clip(0.25, _LARGEST_SURPRISE)
