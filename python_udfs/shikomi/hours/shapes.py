"""How demand is spread over the hours, and what each past day should have sold."""

from dataclasses import dataclass

import numpy as np

from shikomi.hours.array import Hours
from shikomi.support.arrays import divide

DAY_TYPES = 8

_SUNDAY, _HOLIDAY = 6, 7
_PROFILE_ROUNDS, _TILT_ROUNDS = 3, 4
# The weight of a day in the profile of another day type, and of a Sunday in that of holidays.
_OTHER_DAY_WEIGHT, _SUNDAY_AS_HOLIDAY = 0.005, 0.15
# An item's hour follows the store's until it has about this many purchases of its own.
_PRIOR_PURCHASES = 5
# The part of a last unit that is left out. The rest gives a shape to a shop that makes one of each.
_LAST_UNIT = 0.99
_LEVEL_HALF_LIFE, _WEEKDAY_HALF_LIFE = 4, 28


@dataclass(frozen=True)
class Shapes:
    """An item's demand in an hour is in proportion to `profile` times `tilt`.

    Attributes:
        profile: The store's shape, by day type and hour.
        tilt: How each item differs from it, by item, workday or day off, and hour.
    """

    profile: np.ndarray
    tilt: np.ndarray

    def shares(self, day_type: np.ndarray, is_day_off: np.ndarray) -> np.ndarray:
        """Each hour's share of its day, by item, day and hour."""
        rate = self.profile[day_type - 1] * self.tilt[:, is_day_off.astype(int)]
        return divide(rate, rate.sum(axis=2, keepdims=True))


def fit(hours: Hours, half_life: float = 21, demand: np.ndarray | None = None) -> Shapes:
    """Fits profile, tilt and each item's daily totals in turn, as a Poisson model.

    A sold-out hour has no exposure, so it neither counts as a slow hour nor shrinks the day.

    Args:
        hours: The days to learn from.
        half_life: After how many days a day counts half as much. The default suits the days that
            follow. To describe the given days themselves, let them count alike with `np.inf`.
        demand: Each item's demand on each day, if it is not to be judged from that day's sales.
    """
    is_traded = hours.quantity.any(axis=(0, 1))
    sold = hours.quantity.compress(is_traded, axis=2) / hours.purchase_sizes[:, None, None]
    exposure = hours.exposure.compress(is_traded, axis=2)
    if demand is None:
        # The last unit falls at the very end of the time in stock whatever the demand was, so it
        # says next to nothing about the spread of a day's sales over its hours.
        sold -= _LAST_UNIT * (np.diff(exposure, axis=2, prepend=1) < 0) * sold.clip(max=1)
    totals = sold.sum(axis=2)
    recency = 0.5 ** ((hours.day_number.max() - hours.day_number) / half_life)
    # Each day counts alike in the profile, so that one festival does not set it.
    by_type = divide(_likeness()[:, hours.day_type - 1] * recency, totals.sum(axis=0))
    is_kind = np.stack([~hours.is_day_off, hours.is_day_off])
    store_sold, item_sold = by_type @ sold.sum(axis=0), is_kind * recency @ sold

    def levels(rate: np.ndarray, tilt: np.ndarray) -> np.ndarray:
        """By item, workday or day off, and day, the factor that gives the day's sales."""
        if demand is not None:
            return (demand / hours.purchase_sizes[:, None])[:, None] * is_kind
        return divide(totals[:, None], tilt @ rate.transpose(0, 2, 1)) * is_kind

    def refitted_profile(profile: np.ndarray, tilt: np.ndarray) -> np.ndarray:
        rate = exposure * profile[hours.day_type - 1]
        expected = np.einsum("idh,idh->dh", rate, levels(rate, tilt).transpose(0, 2, 1) @ tilt)
        profile = profile * divide(store_sold, by_type @ expected)
        return divide(profile, profile.sum(axis=1, keepdims=True))

    def refitted_tilt(profile: np.ndarray, tilt: np.ndarray) -> np.ndarray:
        rate = exposure * profile[hours.day_type - 1]
        untilted = levels(rate, tilt) * recency @ rate
        all_days = _shrunk(*(each.sum(axis=1, keepdims=True) for each in (item_sold, untilted)))
        return all_days * _shrunk(item_sold, untilted * all_days)

    items, _, width = hours.quantity.shape
    shapes = Shapes(np.zeros((DAY_TYPES, width)), np.ones((items, 2, width)))
    profile, tilt = 1 + shapes.profile[:, is_traded], shapes.tilt[..., is_traded]
    # The profile settles first, or the tilts would take on its early errors.
    for _ in range(_PROFILE_ROUNDS):
        profile = refitted_profile(profile, tilt)
    for _ in range(_TILT_ROUNDS):
        tilt = refitted_tilt(profile, tilt)
        profile = refitted_profile(profile, tilt)
    shapes.profile[:, is_traded], shapes.tilt[..., is_traded] = profile, tilt
    return shapes


def dispersions(hours: Hours, shapes: Shapes) -> np.ndarray:
    """For each item, the variance over the mean of an hour's sales, given the day's total.

    It is 1 where shoppers come at random and each buys one, and more where they buy several.
    """
    rate = shapes.shares(hours.day_type, hours.is_day_off) * hours.exposure
    expected = rate * divide(hours.quantity.sum(axis=2), rate.sum(axis=2))[..., None]
    # Some of an hour's noise is hidden in the total that it is compared with.
    free = expected * (1 - divide(expected, expected.sum(axis=2, keepdims=True)))
    purchase = hours.purchase_sizes
    prior = _PRIOR_PURCHASES * purchase
    squares = ((hours.quantity - expected) ** 2).sum(axis=(1, 2))
    return np.maximum((squares + prior * purchase) / (free.sum(axis=(1, 2)) + prior), purchase)


def usual_demand(hours: Hours, shapes: Shapes) -> np.ndarray:
    """Demand by item, day and hour, judged from the days around each day and not from itself.

    It stands in for past daily forecasts, when we learn what a day's own sales add to them.
    """
    shares = shapes.shares(hours.day_type, hours.is_day_off)
    sold, seen = hours.quantity.sum(axis=2), (shares * hours.exposure).sum(axis=2)
    gap = abs(hours.day_number[:, None] - hours.day_number)
    near = 0.5 ** (gap / _LEVEL_HALF_LIFE) * (gap > 0)
    weekday = np.minimum(hours.day_type - 1, _SUNDAY)
    alike = 0.5 ** (gap / _WEEKDAY_HALF_LIFE) * (gap > 0) * (weekday[:, None] == weekday)

    purchase = hours.purchase_sizes[:, None]
    purchases = sold / purchase
    flat = divide(purchases @ near, seen @ near) * seen
    store_factor = _shrunk(purchases.sum(axis=0) @ alike, flat.sum(axis=0) @ alike)
    factor = store_factor * _shrunk(purchases @ alike, (flat * store_factor) @ alike)
    return (factor * divide(sold @ near, (factor * seen) @ near))[..., None] * shares


def _shrunk(seen: np.ndarray, expected: np.ndarray) -> np.ndarray:
    """The ratio of two counts of purchases, drawn toward 1 where they are few."""
    return (seen + _PRIOR_PURCHASES) / (expected + _PRIOR_PURCHASES)


def _likeness() -> np.ndarray:
    """How much the profile of one day type (row) learns from days of another (column)."""
    likeness = np.eye(DAY_TYPES) + _OTHER_DAY_WEIGHT
    likeness[_HOLIDAY, _SUNDAY] = _SUNDAY_AS_HOLIDAY
    return likeness
