"""What each item would sell in each hour if no other item ran out."""

import dataclasses
from functools import cached_property

import numpy as np

from shikomi.hours import shapes
from shikomi.hours.array import Hours
from shikomi.support.arrays import divide
from shikomi.support.decay import earlier_sums

# A ratio of sales to expected sales is shrunk towards 1 by this many typical sales.
_LEVEL_PRIOR, _PROFILE_PRIOR = 3, 15
# The days over which another day's weight in an average falls to 1/e.
_LEVEL_DAYS, _PROFILE_DAYS, _NEARBY_DAYS = 14, 30, 2


class Expectations:
    """Arrays of items by days by the hours in which the store is usually open.

    is_offered: whether the store was open and the item on sale that day.
    out, there: the shares of such an hour for which the item was sold out, and on the shelf.
    sold: its sales while it was on the shelf.
    usual: what it sells in that hour, on that weekday and in that season, if it does not run out.
    typical_sale: per item, the mean quantity of an hour with a sale. It makes units irrelevant.
    """

    def __init__(self, hours: Hours, is_listed: np.ndarray) -> None:
        self._days = hours.day_number - hours.day_number[0]
        self._types = types = (hours.day_type[:, None] == np.unique(hours.day_type)).astype(float)

        # Open hours go by the weekday's habit: picking hours by their own sales would bias a test.
        is_habit = types.T @ hours.quantity.any(axis=0) >= types.sum(axis=0)[:, None] / 2
        is_open = types @ is_habit > 0
        hours = hours.part(slice(None), is_open.any(axis=0))
        self.is_offered = is_open[:, is_open.any(axis=0)] & is_listed
        self.sold, self.there = hours.quantity * self.is_offered, hours.exposure * self.is_offered
        self.out = self.is_offered - self.there

        self._totals = self.sold.sum(axis=2)
        hours_sold = (self.sold > 0).sum(axis=(1, 2))
        self.typical_sale = divide(self._totals.sum(axis=1), hours_sold) + 1e-9
        hours = dataclasses.replace(hours, quantity=self.sold, exposure=self.there)
        # Each day's demand is judged from the days around it. Its own sales hold the switchers.
        store = self.is_offered * self.sold.sum(axis=(0, 1))
        demand = self._levelled(divide(store, store.sum(axis=2, keepdims=True))).sum(axis=2)
        fitted = shapes.fit(hours, half_life=np.inf, demand=demand)
        self.usual = self._levelled(fitted.shares(hours.day_type, hours.is_day_off))

    def refitted(self, item: int, mean: np.ndarray) -> np.ndarray:
        """`mean`, corrected for the level, and for how the season shifts sales between hours."""
        mean = mean * self._level(item, mean, _LEVEL_DAYS)
        sold, expected = self._around(self._sold_and_expected(item, mean), _PROFILE_DAYS)
        return mean * self._ratio(item, sold, expected, _PROFILE_PRIOR)

    def nearby_level(self, item: int, mean: np.ndarray) -> np.ndarray:
        """The log of sales over `mean` on the few days before and after each day."""
        return np.log(self._level(item, mean, _NEARBY_DAYS))

    def day_pace(self, item: int) -> np.ndarray:
        """The log of each day's sales over the usual, for as long as the item lasted."""
        sold, expected = self._sold_and_expected(item, self.usual[item]).sum(axis=2)
        return np.log(self._ratio(item, sold, expected, _LEVEL_PRIOR))

    def pace_so_far(self, item: int, mean: np.ndarray) -> np.ndarray:
        """The log of sales over `mean` in the day's earlier hours."""
        hourly = self._sold_and_expected(item, mean)
        sold, expected = hourly.cumsum(axis=2) - hourly
        return np.log(self._ratio(item, sold, expected, _LEVEL_PRIOR))

    def trade(self, item: int) -> tuple[np.ndarray, np.ndarray]:
        """The log of the other items' sales over their usual: of the day, and the hour within it.

        It counts typical sales of what was on the shelf, so a sell-out does not look like a lull.
        """
        own = self._sold_and_expected(item, self.usual[item])
        sold, usual = (self._store_trade - own / self.typical_sale[item]).clip(0)
        day = (sold.sum(axis=1, keepdims=True) + 1) / (usual.sum(axis=1, keepdims=True) + 1)
        return np.log(day), np.log((sold + 1) / (usual * day + 1))

    @cached_property
    def _store_trade(self) -> np.ndarray:
        parts = self.sold, self.usual * self.there
        return np.array([np.tensordot(1 / self.typical_sale, part, 1) for part in parts])

    def _levelled(self, shares: np.ndarray) -> np.ndarray:
        """Each hour's share of its day, times the item's level for the weekday and season."""
        means = divide(self.sold.sum(axis=(1, 2)), (shares * self.there).sum(axis=(1, 2)))
        usual = shares * self.is_offered * means[:, None, None]
        for item, mean in enumerate(usual):
            mean *= self._weekday_level(item, mean)
            mean *= self._level(item, mean, _LEVEL_DAYS)
            mean *= self._weekday_level(item, mean)
        return usual

    def _level(self, item: int, mean: np.ndarray, days: int) -> np.ndarray:
        sold, expected = self._around(self._daily(item, mean), days)
        return self._ratio(item, sold, expected, _LEVEL_PRIOR)

    def _weekday_level(self, item: int, mean: np.ndarray) -> np.ndarray:
        sold, expected = self._types.T @ self._daily(item, mean)
        return self._types @ self._ratio(item, sold, expected, _LEVEL_PRIOR)

    def _ratio(self, item: int, sold: np.ndarray, expected: np.ndarray, prior: float) -> np.ndarray:
        prior *= self.typical_sale[item]
        return (sold + prior) / (expected + prior)

    def _daily(self, item: int, mean: np.ndarray) -> np.ndarray:
        return np.array([self._totals[item], np.vecdot(mean, self.there[item])])[..., None]

    def _sold_and_expected(self, item: int, mean: np.ndarray) -> np.ndarray:
        return np.array([self.sold[item], mean * self.there[item]])

    def _around(self, values: np.ndarray, days: int) -> np.ndarray:
        """Sums over the days before and after each day, with weights that fall exponentially.

        The day itself is left out, or its own sales would become part of what is expected of it.
        """
        calendar = np.zeros((len(values), self._days[-1] + 1, values.shape[2]))
        calendar[:, self._days] = values
        decay = np.exp(-1 / days)
        before = earlier_sums(decay * calendar, decay, axis=1)
        after = earlier_sums(decay * calendar[:, ::-1], decay, axis=1)[:, ::-1]
        return (before + after)[:, self._days]
