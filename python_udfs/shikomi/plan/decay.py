"""Exponentially weighted sums along the last axis, which is days."""

import numpy as np
import scipy


def both_ways(values: np.ndarray, half_life: float, axis: int = -1) -> np.ndarray:
    """For each day, the sum of all days, each weighted down by its distance."""
    feedback = [1, -(0.5 ** (1 / half_life))]
    forward = scipy.signal.lfilter([1], feedback, values, axis=axis)
    backward = np.flip(scipy.signal.lfilter([1], feedback, np.flip(values, axis), axis=axis), axis)
    return forward + backward - values


def ratio(above: np.ndarray, below: np.ndarray, half_life: float) -> np.ndarray:
    """For each day, the ratio of two such sums, or 0 where there is nothing to go by."""
    return divide(both_ways(above, half_life), both_ways(below, half_life))


def weekly(*arrays: np.ndarray, half_life: float) -> list[np.ndarray]:
    """As `both_ways`, over the days of the same weekday."""
    items, days = arrays[0].shape
    weeks = (np.pad(values, ((0, 0), (0, -days % 7))).reshape(items, -1, 7) for values in arrays)
    return [both_ways(w, half_life / 7, axis=1).reshape(items, -1)[:, :days] for w in weeks]


def weights(is_seen: np.ndarray, half_life: float) -> np.ndarray:
    """1 on the last day seen and less before it. Only days seen age the others."""
    later_days = np.flip(np.cumsum(np.flip(is_seen, -1), axis=-1), -1) - is_seen
    return is_seen * 0.5 ** (later_days / half_life)


def last_ratio(above: np.ndarray, below: np.ndarray, half_life: float) -> np.ndarray:
    """Per item, the ratio of the two weighted sums as of its last day with `below`."""
    weight = weights(below > 0, half_life)
    return divide((above * weight).sum(axis=-1), (below * weight).sum(axis=-1))


def divide(above: np.ndarray, below: np.ndarray) -> np.ndarray:
    """0 where `below` is."""
    return np.divide(above, below, out=np.zeros(np.broadcast(above, below).shape), where=below > 0)
