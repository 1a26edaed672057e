"""What the sales so far say about the rest of the day.

The store's pace is its sales so far over those expected, and an item's pace is the same relative to
the store's. How much of each lasts is learned: a busy morning may mean a busy day, or only that the
shoppers came early. A pace beyond its everyday range has a weight of its own, since it more often
has a lasting cause.
"""

from typing import TypedDict

import numpy as np

from shikomi.support.arrays import divide

# The shares of the day's demand after which the pace is studied.
_STAGES = (0.15, 0.4, 0.65, 0.85)
# A pace is drawn toward 1 by this many purchases at the expected rate.
_STORE_PRIOR, _ITEM_PRIOR = 10, 5
# One item counts toward the store's pace with at most this many times its expected sales.
_MOST_PER_ITEM = 4
# The everyday range of a pace, in standard deviations and at the least as a logarithm.
_EVERYDAY_SDS, _LEAST_RANGE = 2, 0.1
# Weights of the store's and the item's pace within the everyday range, then of both beyond it.
_PRIOR_WEIGHTS = np.array([0.7, 0.5, 0.8, 0.8])
_LEAST_WEIGHTS, _MOST_WEIGHT = np.array([0.1, -0.4, 0.5, 0.5]), 1.5
_PRIOR_STRENGTH = 10
_PRIOR_VARIATION = 0.05
_NEWTON_STEPS = 5


class Stage(TypedDict):
    """How the pace carries on once the share `done` of the day's demand has passed.

    `variation` is the variance of the remaining demand's rate, over its squared mean.
    """

    done: float
    ranges: list[float]
    weights: list[float]
    variation: float


PRIOR = Stage(
    done=0.0, ranges=[0.3, 0.3], weights=_PRIOR_WEIGHTS.tolist(), variation=_PRIOR_VARIATION
)


def log_paces(sold: np.ndarray, expected: np.ndarray) -> np.ndarray:
    """The logarithms of the store's pace and the item's, along a new last axis.

    Both arguments are purchases so far, which are units over the item's dispersion. Their first
    axis is items.
    """
    believed = np.minimum(sold, _MOST_PER_ITEM * (expected + 1))
    store = (believed.sum(axis=0) + _STORE_PRIOR) / (expected.sum(axis=0) + _STORE_PRIOR)
    item = (sold + _ITEM_PRIOR) / (expected * store + _ITEM_PRIOR)
    return np.log(np.stack(np.broadcast_arrays(store, item), axis=-1))


def factors(stage: Stage, paces: np.ndarray) -> np.ndarray:
    """What `log_paces` multiply the remaining demand by."""
    return np.exp(_split(paces, stage["ranges"]) @ stage["weights"])


def stage_at(stages: list[Stage], done: float) -> Stage:
    """The stage for any share of the day, between those that were fitted."""
    known = [stage["done"] for stage in stages]
    mix = np.array([np.interp(done, known, only) for only in np.eye(len(stages))])
    return Stage(
        done=done,
        ranges=(mix @ [stage["ranges"] for stage in stages]).tolist(),
        weights=(mix @ [stage["weights"] for stage in stages]).tolist(),
        variation=float(mix @ [stage["variation"] for stage in stages]),
    )


def fit(sold: np.ndarray, usual: np.ndarray, exposure: np.ndarray) -> list[Stage]:
    """The stages, from purchases and usual purchases by item, day and hour."""
    by_hour = usual.sum(axis=0)
    passed = divide(by_hour.cumsum(axis=1), by_hour.sum(axis=1, keepdims=True))
    expected = usual * exposure
    stages = []
    for done in _STAGES:
        last_hour = abs(passed - done).argmin(axis=1)
        is_past = np.arange(sold.shape[2]) <= last_hour[:, None]
        paces = log_paces((sold * is_past).sum(axis=2), (expected * is_past).sum(axis=2))
        rest, expected_rest = (sold * ~is_past).sum(axis=2), (expected * ~is_past).sum(axis=2)
        known = expected_rest > 0
        stages.append(_fit_stage(done, paces[known], rest[known], expected_rest[known]))
    opening = stages[0].copy()
    opening["done"] = 0.0
    opening["variation"] = _variation(sold.sum(axis=2), expected.sum(axis=2))
    return [opening, *stages]


def _fit_stage(done: float, paces: np.ndarray, rest: np.ndarray, expected: np.ndarray) -> Stage:
    """A ridge regression with a log link, weighted as for a negative binomial."""
    trust = _trust(expected)
    information = expected * trust
    spread = np.sqrt(information @ paces**2 / (information.sum() + 1))
    ranges = np.maximum(_EVERYDAY_SDS * spread, _LEAST_RANGE).tolist()
    features, weights = _split(paces, ranges), _PRIOR_WEIGHTS
    for _ in range(_NEWTON_STEPS):
        mean = expected * np.exp(features @ weights)
        slope = features.T @ (trust * (rest - mean)) - _PRIOR_STRENGTH * (weights - _PRIOR_WEIGHTS)
        curve = (features.T * trust * mean) @ features + _PRIOR_STRENGTH * np.eye(len(weights))
        weights = (weights + np.linalg.solve(curve, slope)).clip(_LEAST_WEIGHTS, _MOST_WEIGHT)
    variation = _variation(rest, expected * np.exp(features @ weights))
    return Stage(done=done, ranges=ranges, weights=weights.tolist(), variation=variation)


def _split(paces: np.ndarray, ranges: list[float]) -> np.ndarray:
    everyday = paces.clip(-np.array(ranges), ranges)
    return np.concatenate([everyday, paces - everyday], axis=-1)


def _trust(mean: np.ndarray) -> np.ndarray:
    """The Poisson part of the variance of a count with this mean."""
    return 1 / (1 + _PRIOR_VARIATION * mean)


def _variation(sold: np.ndarray, mean: np.ndarray) -> float:
    """The v in variance = mean + v·mean², by moments."""
    weight = (mean > 0) * _trust(mean) ** 2
    excess = (weight * ((sold - mean) ** 2 - mean)).sum()
    prior = _PRIOR_STRENGTH / _PRIOR_VARIATION
    variation = (excess + prior * _PRIOR_VARIATION) / ((weight * mean**2).sum() + prior)
    return float(np.clip(variation, 0.002, 1))
