"""A store's sales and sell-outs hour by hour, and the demand that each item has of its own."""

from dataclasses import dataclass
from typing import Self

import numpy as np
import pyarrow as pa
import scipy

from shikomi.support.arrays import codes, day_numbers, floats

# An hour counts as open if the store has a sale in it on this share of such weekdays.
_OPEN_SHARE = 0.25
# An item's usual level is its mean over this many trading days around the day.
_LEVEL_DAYS = 29
# The store's hour profile, and an ordinary pace, each count as much as this many sales.
_PRIOR_SALES = 20
_FITTING_ROUNDS = 6


@dataclass(frozen=True)
class Hours:
    """Arrays by day, hour and item.

    Attributes:
        there: The share of the hour in which the item was on the shelf.
        out: The share in which it was sold out. Both are 0 while the store is shut.
        last: The last unit before a sell-out. It falls at the very end of the time in stock
            whatever the demand was, so it says nothing about the spread of sales over the hours.
    """

    items: list[str]
    dates: np.ndarray
    sold: np.ndarray
    there: np.ndarray
    out: np.ndarray
    last: np.ndarray

    @classmethod
    def from_rows(cls, rows: pa.Table) -> Self:
        """From rows of item_id, date, clock_hour, quantity and sold_out_share, in any order.

        The rows of one item and hour add up.
        """
        items, item = codes(rows["item_id"])
        dates, day = np.unique(day_numbers(rows["date"]), return_inverse=True)
        clock, hour = np.unique(floats(rows["clock_hour"]), return_inverse=True)
        sold, out = np.zeros((2, len(dates), len(clock), len(items)))
        np.add.at(sold, (day, hour, item), floats(rows["quantity"]))
        np.add.at(out, (day, hour, item), floats(rows["sold_out_share"]))
        # Rounding hides the order in which the shares were added.
        out = out.round(6).clip(0, 1)

        # Open hours go by the weekday's habit: to pick hours by their own sales would be a bias.
        has_sale = sold.sum(axis=2) > 0
        is_open = np.zeros(has_sale.shape, dtype=bool)
        for weekday in np.unique(dates % 7):
            is_open[dates % 7 == weekday] = has_sale[dates % 7 == weekday].mean(0) >= _OPEN_SHARE
        sold, out, is_open = (values[:, is_open.any(axis=0)] for values in (sold, out, is_open))
        is_on_sale = scipy.ndimage.maximum_filter1d(sold.any(axis=1), 15, axis=0)
        is_offered = is_open[:, :, None] & is_on_sale[:, None]
        there, out = (1 - out) * is_offered, out * is_offered
        sold = sold * (there > 0)

        # A bulk order or a typing error must not pass for a crowd of shoppers.
        sizes = np.array([_sizes(column[column > 0]) for column in np.moveaxis(sold, 2, 0)])
        sold = np.minimum(sold, 3 * sizes[:, 1])
        runs_out = np.diff(out, axis=1, prepend=0) > 0
        last = runs_out * np.minimum(sold, sizes[:, 0])
        return cls(items, dates, sold, there, out, last)


@dataclass(frozen=True)
class OwnDemand:
    """An item's own shoppers in an hour are `level` (day, item) × `profile` (hour, item) × `pace`.

    `pace` (day, hour, item) is how the other items sold in that hour against the rest of their
    day. `dispersion` is an item's variance over its mean, in units.
    """

    level: np.ndarray
    profile: np.ndarray
    pace: np.ndarray
    dispersion: np.ndarray

    @property
    def rate(self) -> np.ndarray:
        """An hour's demand at an ordinary pace."""
        return self.level[:, None] * self.profile

    @classmethod
    def fit(cls, hours: Hours, own_share: np.ndarray | float) -> Self:
        """`own_share` is the part of each hour's sales that went to the item's own shoppers."""
        timed = (hours.sold - hours.last) * own_share
        by_day, by_hour = timed.sum(axis=1), timed.sum(axis=0)
        size = ratio((hours.sold**2).sum(axis=(0, 1)), hours.sold.sum(axis=(0, 1))) / 4 + 1e-9
        profile = np.ones(by_hour.shape)
        for _ in range(_FITTING_ROUNDS):
            level = ratio(by_day, np.einsum("dhi,hi->di", hours.there, profile))
            seen = np.einsum("dhi,di->hi", hours.there, level)
            store = ratio((by_hour / size).sum(axis=1), (seen / size).sum(axis=1))[:, None] + 1e-9
            prior = _PRIOR_SALES * size
            profile = (by_hour + prior * store) / (seen + prior)
            profile /= profile.sum(axis=0)

        exposure = np.einsum("dhi,hi->di", hours.there, profile)
        expected = hours.there * profile * ratio(by_day, exposure)[:, None]
        dispersion = ratio(((timed - expected) ** 2).sum(axis=(0, 1)), by_day.sum(axis=0))
        dispersion = np.maximum(dispersion, 1e-9)
        pace = _others_ratio(timed / dispersion, expected / dispersion)
        level = _levels((hours.sold * own_share).sum(axis=1), exposure, dispersion)
        return cls(level, profile, pace, dispersion)


def ratio(numerator: np.ndarray, denominator: np.ndarray) -> np.ndarray:
    """Returns 0 where the denominator is 0."""
    return numerator * (denominator > 0) / np.where(denominator > 0, denominator, 1)


def _sizes(sales: np.ndarray) -> np.ndarray:
    """A small and a large hour's sales."""
    return np.quantile(sales, [0.01, 0.99], method="lower") if len(sales) else np.zeros(2)


def _others_ratio(sales: np.ndarray, expected: np.ndarray) -> np.ndarray:
    """For each item, all other items' sales over their expected sales, shrunk towards 1."""
    actual, usual = (each.sum(axis=-1, keepdims=True) - each for each in (sales, expected))
    return (actual + _PRIOR_SALES) / (usual + _PRIOR_SALES)


def _levels(sold: np.ndarray, exposure: np.ndarray, dispersion: np.ndarray) -> np.ndarray:
    """Each day's demand: between its own sales and the usual level times the store's crowd.

    An item sells out when sales come fast by chance, so its own sales alone would overstate it.
    """
    sums = (scipy.ndimage.uniform_filter1d(each, _LEVEL_DAYS, axis=0) for each in (sold, exposure))
    usual = ratio(*(each.round(9) for each in sums))
    usual *= _others_ratio(sold / dispersion, usual * exposure / dispersion)
    expected = usual * exposure
    excess = ((sold - expected) ** 2 - dispersion * expected).sum(axis=0)
    # The squared coefficient of variation of a day's demand around that usual level.
    variation = ratio(excess, (expected**2).sum(axis=0)).clip(0.01, 1)
    prior = dispersion / variation
    return usual * (sold + prior) / (expected + prior)
