"""What a day was expected to sell on the evening before: the yardstick for all that is unusual.

    expected = level × weekday × the general effects of holidays, long events and promotions

Those are the effects that the daily models learn too, so what is measured against this yardstick
is not counted twice. Noise is measured between square roots, where it varies little with the mean.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from shikomi.support.arrays import divide
from shikomi.support.decay import earlier_sums
from shikomi.year.store import Store

# Half-lives in days.
_LEVEL_HALF_LIFE, _ROUGH_LEVEL_HALF_LIFE = 7, 14
_WEEKDAY_HALF_LIFE, _LONG_HALF_LIFE = 120, 60
# A feast counts for this much of a day, so that an item sold only at feasts has a level too.
_SPECIAL_DAY_WEIGHT = 0.02
# The store's weekday pattern or effect counts as this many days of an item's own.
_STORE_DAYS = 2
_PRIOR_NOISE, _LEAST_NOISE = 0.25, 0.04
# An item counts towards its store's pace as at most this many sd from the middle item.
_PACE_SDS = 2.5
_FIRST_DAYS = 7
_SUNDAY = 6


@dataclass(frozen=True)
class Usual:
    """Items by days. `expected` is NaN where the item has too little recent history."""

    level: np.ndarray
    weekday: np.ndarray
    # The product of the weekday and the general effects.
    shape: np.ndarray
    # The sd of the square root of sold / expected.
    noise: np.ndarray
    # By day, the weekday's factor for the store as a whole.
    store_weekday: np.ndarray
    # The level of the last months, and by how many units a day with a sale exceeds it.
    long_level: np.ndarray
    lumpiness: np.ndarray

    @cached_property
    def expected(self) -> np.ndarray:
        return self.level * self.shape

    def ratio(self, sold: np.ndarray) -> np.ndarray:
        """Sold / expected, but nearer to 1 where little was expected and one sale is a multiple.

        It is NaN in an item's first days, when too little is known to expect anything.
        """
        at_least = np.minimum(self.long_level * self.shape / 2, sold)
        ratio = (sold + self.lumpiness) / (np.maximum(self.expected, at_least) + self.lumpiness)
        return np.where(np.cumsum(~np.isnan(sold), axis=1) > _FIRST_DAYS, ratio, np.nan)


def usual(store: Store, sold: np.ndarray) -> Usual:
    """From `sold`, items by days in units, which is NaN on days not to learn from."""
    is_seen, sold = ~np.isnan(sold), np.nan_to_num(sold)
    weight = is_seen * np.where(store.is_special, _SPECIAL_DAY_WEIGHT, 1)
    plain = weight * np.where(store.is_promotion, _SPECIAL_DAY_WEIGHT, 1)

    rough_level = _level(sold, 1, plain, _ROUGH_LEVEL_HALF_LIFE)
    weekday, store_weekday = _weekdays(store, sold, rough_level, plain)
    level = _level(sold, weekday, plain, _LEVEL_HALF_LIFE)
    shape = weekday * _general_effects(store, sold, level * weekday * is_seen)
    level = _level(sold, shape, weight, _LEVEL_HALF_LIFE)
    level[(earlier_sum(is_seen, _LEVEL_HALF_LIFE) < 0.5) | (level <= 0)] = np.nan
    long_level = _level(sold, shape, weight, _LONG_HALF_LIFE)
    lumpiness = _level(sold, shape * (sold > 0), weight, _LONG_HALF_LIFE) - long_level
    sd = noise(sold, level * shape, weight)
    return Usual(level, weekday, shape, sd, store_weekday, long_level, lumpiness.clip(0))


def noise(sold: np.ndarray, expected: np.ndarray, weight: np.ndarray) -> np.ndarray:
    """The sd of the square root of sold / expected, from the misses of earlier days."""
    root = np.sqrt(expected)
    is_known = ~np.isnan(root + sold)
    misses = np.where(is_known, np.minimum(np.abs(np.sqrt(sold) - root), 2 * root), 0) * weight
    days = earlier_sum(is_known * weight, _LONG_HALF_LIFE)
    # The sd of a normal variable is 1.25 times its mean absolute value.
    own = 1.25 * earlier_sum(misses, _LONG_HALF_LIFE) / root
    return np.maximum((own + _STORE_DAYS * _PRIOR_NOISE) / (days + _STORE_DAYS), _LEAST_NOISE)


def pace(ratio: np.ndarray, sd: np.ndarray) -> np.ndarray:
    """By day, sold / expected for the store as a whole, which no single item moves far.

    >>> pace(np.array([[1.0], [1.0], [1.0], [90.0]]), np.full((4, 1), 0.04)).round(2).tolist()
    [1.05]
    """
    weight = np.where(np.isnan(ratio), 0, sd**-2)
    order = np.argsort(ratio, axis=0)
    passed = np.cumsum(np.take_along_axis(weight, order, axis=0), axis=0)
    days = np.arange(ratio.shape[1])
    middle = np.sqrt(ratio[order[np.argmax(passed >= passed[-1] / 2, axis=0), days], days])
    total = np.nansum(weight * within(ratio, middle, _PACE_SDS * sd), axis=0)
    return divide(total, passed[-1], np.nan)


def within(ratio: np.ndarray, root: np.ndarray | float, width: np.ndarray) -> np.ndarray:
    """`ratio`, moved so that its square root lies within `width` of `root`."""
    return np.minimum(np.maximum(ratio, np.maximum(root - width, 0) ** 2), (root + width) ** 2)


def earlier_sum(values: np.ndarray, half_life: float, axis: int = -1) -> np.ndarray:
    """For each day, the sum over the days before it, each weighted down by its age."""
    return earlier_sums(values, 0.5 ** (1 / half_life), axis)


def _level(
    sold: np.ndarray, shape: np.ndarray | float, weight: np.ndarray, half_life: float
) -> np.ndarray:
    return divide(earlier_sum(sold * weight, half_life), earlier_sum(shape * weight, half_life))


def _weekdays(
    store: Store, sold: np.ndarray, level: np.ndarray, weight: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """Weekday factors of the items and of the store. To an item a holiday is a Sunday."""
    items, days = sold.shape

    def weekly_sum(values: np.ndarray) -> np.ndarray:
        weeks = np.pad(values, ((0, 0), (0, -days % 7))).reshape(items, -1, 7)
        return earlier_sum(weeks, _WEEKDAY_HALF_LIFE / 7, axis=1).reshape(items, -1)[:, :days]

    weight = weight * (level > 0)
    # Not even an item that sells on one day of the week exceeds its level by more than this.
    ratios = weekly_sum(np.minimum(divide(sold, level), 10) * weight)
    weeks = weekly_sum(weight)
    whole_store = (ratios.sum(axis=0) + 0.1) / (weeks.sum(axis=0) + 0.1)
    own = (ratios + _STORE_DAYS * whole_store) / (weeks + _STORE_DAYS)

    day = np.arange(days)
    sunday = np.maximum(day - (store.daily("weekday").astype(int) - 1 - _SUNDAY) % 7, 0)
    like = np.where(store.daily("is_holiday") > 0, sunday, day)
    return own[:, like], whole_store


def _general_effects(store: Store, sold: np.ndarray, expected: np.ndarray) -> np.ndarray:
    """The product of the effects that hold on each day, each learned from its earlier days."""
    is_holiday = store.daily("is_holiday") > 0
    is_plain = ~store.day_names.is_festive[: len(store.days)]
    kinds = (
        (store.is_promotion, 20),
        (store.marked("is_event") & ~store.is_store_occasion & ~store.is_item_occasion, 3),
        (is_holiday, 3),
        (~is_holiday & (store.daily("days_to_holiday") == 1), 3),
        (~is_holiday & (store.daily("days_from_holiday") == 1), 3),
    )
    effects = np.ones(sold.shape)
    for is_kind, largest in kinds:
        holds = np.broadcast_to(is_kind, sold.shape)
        days = np.flatnonzero(holds.any(axis=0))
        before = expected[:, days] * effects[:, days]
        counts = holds[:, days] & is_plain[days] & (before > 0)
        ratios = np.minimum(divide(sold[:, days], before), largest) * counts
        ratios, seen = (np.cumsum(values, axis=1) - values for values in (ratios, counts))
        whole_store = (ratios.sum(axis=0) + 1) / (seen.sum(axis=0) + 1)
        own = (ratios + _STORE_DAYS * whole_store) / (seen + _STORE_DAYS)
        effects[:, days] *= np.where(holds[:, days], own, 1)
    return effects
