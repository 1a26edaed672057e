"""Finds a jump in a series' level, which smoothing alone would take weeks to follow.

Arrays are items by trading days. `exposure` is the product of all factors but the level, and 0 on
a day that was not seen.
"""

import numpy as np
import scipy

from shikomi.plan import decay
from shikomi.support.arrays import divide

# A shift is sought this many trading days back, against so many days before it.
_AGES, _DAYS_BEFORE = np.arange(3, 36), 28
# The sd of the log change of level in a shift, and the least sd of ordinary wandering.
_SHIFT_SD, _LEAST_WANDER_SD = 0.7, 0.08
_WANDER_HALF_LIFE = 180
# The odds of a shift before its size is seen, for each day that it has lasted.
_ODDS_PER_DAY = 0.001
# A smaller chance would hardly move the forecast, and only lengthen its explanation.
_LEAST_CHANCE = 0.05


def wander(fast: np.ndarray, slow: np.ndarray, is_seen: np.ndarray) -> np.ndarray:
    """How much the log level has varied up to each day, from a fast and a slow mean of it.

    A change that would be news for a steady series is none for one that often swings as far.
    """
    departure = np.log(divide(fast, slow).clip(0.2, 5)) * is_seen
    # The slow mean follows the fast one in part, so their gap understates a change.
    return _LEAST_WANDER_SD**2 + 1.5 * decay.ratio_so_far(departure**2, is_seen, _WANDER_HALF_LIFE)


def find(
    demand: np.ndarray,
    exposure: np.ndarray,
    noise: np.ndarray,
    wander: np.ndarray,
    ends: np.ndarray,
) -> tuple[np.ndarray, np.ndarray]:
    """Items by `ends`: the chance of a shift on its likeliest day, and the level since that day.

    `noise` is each item's φ in variance = φ·mean^1.5. Nothing after an end is used.
    """
    starts = (ends[:, None] - _AGES).clip(0)
    earliest = (starts - _DAYS_BEFORE).clip(0)
    (sold, sold_before), (days, days_before) = (
        (sums[:, ends, None] - sums[:, starts], sums[:, starts] - sums[:, earliest])
        for sums in (demand.cumsum(axis=1), exposure.cumsum(axis=1))
    )
    level, before = divide(sold, days), divide(sold_before, days_before)
    pooled = divide(sold + sold_before, days + days_before)
    # The quasi-Poisson deviance between one level and two is the square of the change's z-score.
    gain = sum(
        scipy.special.xlogy(units, divide(own, pooled))
        for units, own in ((sold, level), (sold_before, before))
    )
    deviance = divide(2 * gain, noise[:, None, None] * np.sqrt(pooled))
    best = deviance.argmax(axis=2)[..., None]
    level, before, pooled, deviance, usual_variance = (
        np.take_along_axis(values, best, 2)[..., 0]
        for values in (level, before, pooled, deviance, wander[:, starts])
    )
    change = np.log((level + 0.01 * pooled + 1e-9) / (before + 0.01 * pooled + 1e-9))
    error_variance = change**2 / deviance.clip(1e-9)
    shifted, wandered = (
        _log_density(change, np.sqrt(error_variance + usual_variance + added))
        for added in (_SHIFT_SD**2, 0)
    )
    prior = np.log(_ODDS_PER_DAY * _AGES[best[..., 0]])
    chance = scipy.special.expit(prior + shifted - wandered)
    return chance * ((deviance > 1) & (chance >= _LEAST_CHANCE)), level


def _log_density(value: np.ndarray, sd: np.ndarray) -> np.ndarray:
    """That of a normal distribution around 0. `scipy.stats` has it too, but is slow to import."""
    return -((value / sd) ** 2) / 2 - np.log(np.sqrt(2 * np.pi)) - np.log(sd)
