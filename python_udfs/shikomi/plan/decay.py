"""Exponentially weighted sums along the last axis, which is days."""

import numpy as np

from shikomi.support.arrays import divide
from shikomi.support.decay import decayed_sums


def so_far(values: np.ndarray, half_life: float, axis: int = -1) -> np.ndarray:
    """For each day, the sum of that day and all before it, each weighted down by its age."""
    return decayed_sums(values, 0.5 ** (1 / half_life), axis)


def both_ways(values: np.ndarray, half_life: float, axis: int = -1) -> np.ndarray:
    """For each day, the sum of all days, each weighted down by its distance."""
    backward = np.flip(so_far(np.flip(values, axis), half_life, axis), axis)
    return so_far(values, half_life, axis) + backward - values


def ratio(numerator: np.ndarray, denominator: np.ndarray, half_life: float) -> np.ndarray:
    """For each day, the ratio of two sums from `both_ways`, or 0 with nothing to go by."""
    return divide(both_ways(numerator, half_life), both_ways(denominator, half_life))


def ratio_so_far(numerator: np.ndarray, denominator: np.ndarray, half_life: float) -> np.ndarray:
    """As `ratio`, without the days that come later."""
    return divide(so_far(numerator, half_life), so_far(denominator, half_life))


def in_weeks(values: np.ndarray) -> np.ndarray:
    """Items by days as items by weeks by 7, with zeros after the last day."""
    return np.pad(values, ((0, 0), (0, -values.shape[1] % 7))).reshape(len(values), -1, 7)


def weekly(*arrays: np.ndarray, half_life: float) -> list[np.ndarray]:
    """As `both_ways`, over the days of the same weekday."""
    items, days = arrays[0].shape
    sums = (both_ways(in_weeks(values), half_life / 7, axis=1) for values in arrays)
    return [weeks.reshape(items, -1)[:, :days] for weeks in sums]


def weights(is_seen: np.ndarray, half_life: float) -> np.ndarray:
    """1 on the last day seen and less before it. Only days seen age the others."""
    later_days = np.flip(np.cumsum(np.flip(is_seen, -1), axis=-1), -1) - is_seen
    return is_seen * 0.5 ** (later_days / half_life)
