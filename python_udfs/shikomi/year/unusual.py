"""Days that say nothing about demand: quantities that are too high, and days of part trade."""

import numpy as np
import scipy

from shikomi.year import usual
from shikomi.year.store import Store

# Nine weeks hold two of a peak that comes monthly.
_SALE_DAYS_REMEMBERED = 63
# An item's first days of sale have too little before them, and have rules of their own.
_FIRST_DAYS, _FIRST_WEEK = 3, 7
# How many times higher the ceiling is on a day with a reason for a peak.
_FEAST, _PROMOTION, _YOUNG_ITEM, _SUDDEN_WEATHER, _HOLIDAY = 10, 4, 3, 2.5, 2
_SUDDEN_DEGREES = 5
_LEAST_DISCOUNT = 0.1
_DAYS_AROUND_LAST_YEAR = 3

# Shares of the expected trade below which a day is part of one: alone, and with hours missing.
_LOW_PACE, _LOW_PACE_IN_SHORT_HOURS = 0.5, 0.75
_SHORT_HOURS = 1 / 3
_LOW_SDS = 3.5
# A fall in trade is accepted as the new level on its third day. If trade is below this share of the
# usual, that takes until the eighth day.
_DEEP_PACE = 0.4
_DAYS_DOUBTED, _DEEP_DAYS_DOUBTED = 2, 7


def too_high(store: Store, sold: np.ndarray, discount_rate: np.ndarray) -> np.ndarray:
    """Items by days: whether the quantity is far above all that the item has sold of late."""
    is_sale = sold > 0
    item, day = np.nonzero(is_sale)
    # Each item's days with a sale are packed to the left, so that windows count those days.
    place = (np.cumsum(is_sale, axis=1) - 1)[item, day]

    def packed(values: np.ndarray) -> np.ndarray:
        result = np.zeros((len(sold), place.max(initial=0) + 2 * _FIRST_DAYS))
        result[item, place] = values[item, day]
        return result

    quantity, allowance = packed(sold), packed(_allowance(store, discount_rate))
    last_year = packed(_last_year(store, sold))
    # On its first day an item can be held only against the store's others.
    others = np.sort(np.pad(sold, ((1, 0), (0, 0))), axis=0)[-2]
    first_ceiling = packed(np.broadcast_to(np.where(others > 0, others, np.inf), sold.shape))[:, 0]
    first_ceilings = _first_ceilings(quantity, allowance, 100 * (first_ceiling + 1))

    # A quantity that is too high must not raise the ceiling of later days by its full size. Each
    # round settles at least the earliest day that is still wrong.
    believed, unsettled = quantity.copy(), np.arange(len(sold))
    while len(unsettled):
        ceiling = _ceiling(believed[unsettled], quantity[unsettled])
        vouched = np.minimum(2 * last_year[unsettled], _FEAST * ceiling)
        ceiling = np.maximum(ceiling * allowance[unsettled], vouched)
        ceiling[:, :_FIRST_DAYS] = first_ceilings[unsettled]
        capped = np.minimum(quantity[unsettled], ceiling)
        has_changed = (np.abs(capped - believed[unsettled]) > 0).any(axis=1)
        believed[unsettled] = capped
        unsettled = unsettled[has_changed]

    is_too_high = np.zeros(sold.shape, dtype=bool)
    is_too_high[item, day] = (believed < quantity)[item, place]
    return is_too_high


def _ceiling(believed: np.ndarray, quantity: np.ndarray) -> np.ndarray:
    """Twice the second best of the recent days, and room for the chance in small counts."""
    size = _SALE_DAYS_REMEMBERED
    padded = np.pad(believed, ((0, 0), (size, 0)))
    seconds = scipy.ndimage.rank_filter(padded.ravel(), -2, size, origin=size // 2)
    second = seconds.reshape(padded.shape)[:, size - 1 : -1]
    # Two high days in a row are a new level, unless they are beyond all reason.
    before = np.pad(quantity, ((0, 0), (2, 0)))
    twice = np.minimum(before[:, :-2], before[:, 1:-1])
    high = np.where(twice < 200 * (second + 1), np.maximum(second, twice), second)
    ceiling = 2 * high + 3 * np.sqrt(high) + 2
    ceiling[:, :_FIRST_WEEK] *= _YOUNG_ITEM
    return ceiling


def _first_ceilings(quantity: np.ndarray, allowance: np.ndarray, first: np.ndarray) -> np.ndarray:
    """The ceilings of each item's first days. They are the only ones that later days can lower."""
    ceilings = np.empty((len(quantity), _FIRST_DAYS))
    ceilings[:, 0] = first
    ceilings[:, 1:] = 200 * (np.minimum.accumulate(quantity[:, : _FIRST_DAYS - 1], axis=1) + 1)
    following = quantity[:, _FIRST_DAYS : 2 * _FIRST_DAYS]
    hindsight = 20 * (following.max(axis=1, keepdims=True) + 1) * allowance[:, :_FIRST_DAYS]
    return np.where(following.all(axis=1, keepdims=True), np.minimum(ceilings, hindsight), ceilings)


def _allowance(store: Store, discount_rate: np.ndarray) -> np.ndarray:
    swing = np.abs(store.daily("temperature") - store.daily("usual_temperature"))
    is_festive = store.day_names.is_festive[: len(store.days)]
    reasons = {
        _FEAST: is_festive | store.is_store_occasion | store.is_item_occasion,
        _PROMOTION: store.is_promotion | (discount_rate >= _LEAST_DISCOUNT),
        _SUDDEN_WEATHER: swing >= _SUDDEN_DEGREES,
        _HOLIDAY: store.is_special,
    }
    return np.select(list(reasons.values()), list(reasons), 1)


def _last_year(store: Store, sold: np.ndarray) -> np.ndarray:
    """The most sold around the same date a year before."""
    around = scipy.ndimage.maximum_filter1d(sold, 2 * _DAYS_AROUND_LAST_YEAR + 1, axis=1)
    return np.pad(around, ((0, 0), (365, 0)))[:, : len(store.days)]


def part_trade(store: Store, sold: np.ndarray, yardstick: usual.Usual) -> np.ndarray:
    """By day: whether the whole store suddenly sold a fraction of what it does.

    `sold` is NaN where an item was not on sale. A till's lost rows and a real fall look alike at
    first, so a fall is doubted for some days and then believed.
    """
    expected = np.where(np.isnan(sold), np.nan, yardstick.expected)
    pace = usual.pace(sold / expected, yardstick.noise)
    sd = usual.noise(pace, np.ones(len(pace)), ~store.is_store_occasion)
    total = np.where(np.isnan(pace), np.nan, np.nansum(sold, axis=0))
    low = np.where(
        store.daily("missing_hours_share") >= _SHORT_HOURS, _LOW_PACE_IN_SHORT_HOURS, _LOW_PACE
    )
    # The end of a peak is no fall, so the day must be low beside the same weekday's too.
    weeks_before = [np.pad(total, (7 * n, 0), constant_values=np.nan) for n in range(1, 5)]
    least_before = np.fmin.reduce([totals[: len(total)] for totals in weeks_before])
    is_fall = (
        (pace < low) & (np.sqrt(pace) < 1 - _LOW_SDS * sd) & (total < 1.2 * low * least_before)
    )
    is_fall &= ~store.day_names.is_named[: len(pace)] & ~store.is_store_occasion

    is_part = np.zeros(len(pace), dtype=bool)
    seen = np.flatnonzero(~np.isnan(pace))
    for at in np.flatnonzero(is_fall[seen]).tolist():
        week = seen[max(at - _DEEP_DAYS_DOUBTED, 0) : at]
        # A fall that is under way, or that has been believed, is not doubted afresh.
        if is_part[week[-1:]].any() or ((pace < 1.2 * low) & ~is_part)[week].any():
            continue
        days = seen[at : at + _DEEP_DAYS_DOUBTED]
        # These days are held against the level before the fall, which they would pull down.
        before = yardstick.level[:, days[:1]] * yardstick.shape[:, days]
        paces = usual.pace(sold[:, days] / before, yardstick.noise[:, days])
        number = np.arange(1, len(days) + 1)
        is_doubted = (number <= _DAYS_DOUBTED) | (np.cumsum(paces) / number < _DEEP_PACE)
        days = days[np.logical_and.accumulate(is_doubted & (paces < 1.2 * low[days]))]
        is_part[days] = True
    return is_part
