"""How much to make, in whole batches, under each policy."""

from collections.abc import Callable

import numpy as np

from shikomi.plan.distributions import Demand, Values, waste

# Rounding error must not decide whether a cap is met.
_SLACK = 1e-9


def least_cost(demand: Demand, ratio: Values, batch: Values = 1.0) -> np.ndarray:
    """The x that minimizes ratio·Fq(x) + (1 − ratio)·Fp(x), for ratio = (price − cost)/price.

    The cost is convex and least at the quantile, so x is one of the two batch counts around it.
    """
    lower = np.floor(demand.quantile(ratio) / batch + _SLACK) * batch
    saved = demand.shortage(lower) - demand.shortage(lower + batch)
    return lower + batch * (saved > (1 - ratio) * batch + _SLACK)


def waste_capped(demand: Demand, cap: float, batch: Values = 1.0) -> np.ndarray:
    """The largest x with Fp(x) ≤ cap·x, or 0 where there is none."""

    def is_over(batches: np.ndarray) -> np.ndarray:
        return waste(demand, batches * batch) > cap * batches * batch + _SLACK

    # Fp(x) − cap·x is convex, and least where least_cost is for a ratio of cap.
    best = np.round(least_cost(demand, cap, batch) / batch)
    # Fp(x) ≥ x − μ, so nothing above μ/(1 − cap) keeps the cap.
    first_over = _first(is_over, best, np.ceil(demand.mean / (1 - cap) / batch) + 1)
    return np.where(is_over(best), 0, first_over - 1) * batch


def shortage_capped(demand: Demand, cap: float, batch: Values = 1.0) -> np.ndarray:
    """The smallest x with Fq(x) ≤ cap·x."""

    def is_enough(batches: np.ndarray) -> np.ndarray:
        return demand.shortage(batches * batch) <= cap * batches * batch + _SLACK

    nothing = np.zeros(len(demand.mean))
    return _first(is_enough, nothing, np.ceil(demand.shortage(nothing) / cap / batch)) * batch


def _first(
    holds: Callable[[np.ndarray], np.ndarray], low: np.ndarray, high: np.ndarray
) -> np.ndarray:
    """Bisects for the first whole number at which `holds`. It holds from there up to `high`."""
    while (low < high).any():
        middle = (low + high) // 2
        found = holds(middle) | (low >= high)
        low, high = np.where(found, low, middle + 1), np.where(found, middle, high)
    return low
