"""One store's sales hour by hour, and what each item usually sells while it is on the shelf."""

from functools import cached_property

import numpy as np

from shikomi.relations.grid import Grid
from shikomi.support.arrays import floats
from shikomi.support.decay import earlier_sums

# A ratio of sales to expected sales is shrunk towards 1 by this many typical sales.
_LEVEL_PRIOR, _PROFILE_PRIOR, _HOUR_PRIOR = 3, 15, 0.003
# The days over which another day's weight in an average falls to 1/e.
_LEVEL_DAYS, _PROFILE_DAYS, _NEARBY_DAYS = 14, 30, 2


class Hours:
    """Arrays of items by days by hours, from rows in the form of `stockout_hours`.

    is_offered: whether the store was open and the item on sale that day.
    out, there: the shares of such an hour for which the item was sold out, and on the shelf.
    sold: its sales while it was on the shelf.
    usual: what it sells in that hour, on that weekday and in that season, if it does not run out.
    typical_sale: per item, the mean quantity of an hour with a sale. It makes units irrelevant.
    """

    def __init__(self, grid: Grid, weekday: np.ndarray) -> None:
        self._days = grid.dates - grid.dates[0]
        self._weekdays = (weekday[:, None] == np.unique(weekday)).astype(float)
        sold, out = _by_hour(grid)

        # Open hours go by the weekday's habit: picking hours by their own sales would bias a test.
        is_habit = self._weekdays.T @ sold.any(axis=0) >= self._weekdays.sum(axis=0)[:, None] / 2
        is_open = self._weekdays @ is_habit > 0
        hours = is_open.any(axis=0)
        self.is_offered = is_open[:, hours] & np.isfinite(grid["quantity"]).T[:, :, None]
        self.out = out.compress(hours, axis=2) * self.is_offered
        self.there = self.is_offered - self.out
        self.sold = sold.compress(hours, axis=2) * (self.there > 0)

        totals = self.sold.sum(axis=(1, 2))
        self.typical_sale = totals / (self.sold > 0).sum(axis=(1, 2)).clip(1) + 1e-9
        means = totals / self.there.sum(axis=(1, 2)).clip(1)
        self.usual = self.is_offered * means[:, None, None]
        for item, usual in enumerate(self.usual):
            usual *= self._weekly_profile(item, usual)
            usual *= self._level(item, usual, _LEVEL_DAYS)
            usual *= self._weekly_profile(item, usual)

    def refitted(self, item: int, mean: np.ndarray) -> np.ndarray:
        """`mean`, corrected for the level, the week's profile and the season's profile."""
        mean = mean * self._level(item, mean, _LEVEL_DAYS)
        mean *= self._weekly_profile(item, mean)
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

    def _level(self, item: int, mean: np.ndarray, days: int) -> np.ndarray:
        daily = self._sold_and_expected(item, mean).sum(axis=2, keepdims=True)
        sold, expected = self._around(daily, days)
        return self._ratio(item, sold, expected, _LEVEL_PRIOR)

    def _weekly_profile(self, item: int, mean: np.ndarray) -> np.ndarray:
        """Sales over `mean` by hour and weekday, shrunk towards that of the hour on all days."""
        sold, expected = self._weekdays.T @ self._sold_and_expected(item, mean)
        by_hour = self._ratio(item, sold.sum(axis=0), expected.sum(axis=0), _HOUR_PRIOR)
        by_weekday = self._ratio(item, sold, expected * by_hour, _PROFILE_PRIOR)
        return self._weekdays @ by_weekday * by_hour

    def _ratio(self, item: int, sold: np.ndarray, expected: np.ndarray, prior: float) -> np.ndarray:
        prior *= self.typical_sale[item]
        return (sold + prior) / (expected + prior)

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


def _by_hour(grid: Grid) -> tuple[np.ndarray, np.ndarray]:
    """The quantity sold and the share of the hour sold out, as items by days by clock hours."""
    clock = floats(grid.rows["clock_hour"])
    has_hour = np.isfinite(clock)
    hour = clock[has_hour].astype(int)
    hour -= hour.min(initial=hour.max(initial=0))
    sold, out = np.zeros((2, len(grid.items), len(grid.dates), hour.max(initial=0) + 1))
    at = grid.item[has_hour], grid.day[has_hour], hour
    sold[at] = floats(grid.rows["quantity"])[has_hour].clip(0)
    out[at] = floats(grid.rows["sold_out_share"])[has_hour]
    # With hourly totals, a sell-out is dated to the start of the hour in which it happened.
    out[(np.diff(out, axis=2, prepend=0) == 1) & (sold > 0)] = 0.5

    # Unless its hours are stated, a store seems to close with its last sale, and sell-outs to end
    # then. If it had only run out of everything, those shelves stayed empty.
    hours = np.arange(sold.shape[2])
    last = ((sold + out).any(axis=0) * hours).max(axis=1)
    is_empty = out[:, np.arange(len(last)), last] > 0
    out[is_empty[:, :, None] & (hours > last[:, None])] = 1
    return sold, out
