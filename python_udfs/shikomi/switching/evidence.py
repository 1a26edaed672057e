"""Whether an item's unexplained sales move with the shortages of other items."""

from dataclasses import dataclass
from typing import TypedDict

import numpy as np

# A candidate is tested only if it ran out on about this many of the item's days.
MIN_DAYS_OUT = 8

_MIN_SPARE_ROWS = 15
_MIN_CLUSTERS = 5
_CLEAR_P_VALUE, _MOST_HELD = 1e-4, 3


class PairTest(TypedDict):
    """How `item_id` sells when `other_item_id` has run out. `effect` is in units a day.

    `prior_weight` is the pair's share of the false discovery rate, and averages 1 in a store.
    """

    item_id: str
    other_item_id: str
    effect: float
    p_value: float
    prior_weight: float
    days_out: int


class PairTests(TypedDict):
    tests: list[PairTest]


@dataclass(frozen=True)
class Sample:
    """One item's observations, which are days or hours.

    surprise: sales over their expectation, less 1, with a variance proportional to 1/`weight`.
    controls: a column for each thing that is held fixed in every test.
    shortages: a row per candidate, for how much of its demand it could not meet.
    paces: a row per candidate, for how fast it sold that day. A taste for both items empties one
        shelf and lifts the other's sales, which without this would pass for substitution.
    clusters: ascending labels of observations whose errors may be correlated.
    """

    surprise: np.ndarray
    weight: np.ndarray
    controls: np.ndarray
    shortages: np.ndarray
    paces: np.ndarray
    clusters: np.ndarray


def weigh(sample: Sample, negligible: float = 0) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Per candidate, the slope of surprise on shortage, its standard error and p-value, or NaN.

    The hypothesis under test is that the slope lies within `negligible` of 0. A clear relation is
    held fixed while the rest are tested again, so that items which merely run out on the same days
    as a true partner do not share its verdict.
    """
    slopes, errors, p_values = np.full((3, len(sample.shortages)), np.nan)
    root = np.sqrt(sample.weight)
    basis = orthonormal(sample.controls * root[:, None])
    spare = np.count_nonzero(root) - basis.shape[1] - 2
    clusters = len(np.unique(sample.clusters[root > 0]))
    if spare < _MIN_SPARE_ROWS or clusters < _MIN_CLUSTERS or not len(slopes):
        return slopes, errors, p_values

    surprise = _without(sample.surprise * root, basis)
    shortages = _unexplained_shortages(sample, root, basis)
    is_open = np.ones(len(slopes), dtype=bool)
    for _ in range(_MOST_HELD + 1):
        slope, error = _regress(surprise, shortages, sample)
        error *= np.sqrt(np.count_nonzero(root) / spare)
        p_value = _p_value(slope, error, negligible, min(clusters - 1, spare))
        slopes[is_open], errors[is_open] = slope[is_open], error[is_open]
        p_values[is_open] = p_value[is_open]
        is_clear = is_open & (p_value < _CLEAR_P_VALUE)
        if not is_clear.any():
            break
        clearest = np.where(is_clear, np.abs(slope) / error, 0).argmax()
        is_open[clearest] = False
        held = shortages[[clearest]].T / np.linalg.norm(shortages[clearest])
        surprise = _without(surprise, held)
        shortages = _if_any_left(_without(shortages, held), shortages)
    return slopes, errors, p_values


def findings(
    item: str, others: list[str], effects: np.ndarray, p_values: np.ndarray, days_out: np.ndarray
) -> list[PairTest]:
    """A row for each candidate that could be tested."""
    return [
        PairTest(
            item_id=item,
            other_item_id=other,
            effect=round(float(effect), 4),
            p_value=float(f"{p_value:.6g}"),
            prior_weight=1.0,
            days_out=round(days),
        )
        for other, effect, p_value, days in zip(others, effects, p_values, days_out, strict=True)
        if np.isfinite(p_value) and days >= MIN_DAYS_OUT
    ]


def orthonormal(columns: np.ndarray) -> np.ndarray:
    """An orthonormal basis of the columns, which may be constant or repeat each other."""
    products = columns.T @ columns
    lengths = np.sqrt(np.diag(products)).clip(1e-12)
    values, vectors = np.linalg.eigh(products / np.outer(lengths, lengths))
    kept = values > 1e-9
    return columns @ (vectors[:, kept] / np.sqrt(values[kept]) / lengths[:, None])


def _unexplained_shortages(sample: Sample, root: np.ndarray, basis: np.ndarray) -> np.ndarray:
    """The weighted shortages, less what the controls and each candidate's pace explain."""
    # These arrays are large, so they keep the precision that the caller chose for them.
    root, basis = (values.astype(sample.shortages.dtype) for values in (root, basis))
    weighted = sample.shortages * root, sample.paces * root
    shortages, paces = (_if_any_left(_without(rows, basis), rows) for rows in weighted)
    shares = np.vecdot(shortages, paces) / np.vecdot(paces, paces).clip(1e-30)
    return _if_any_left(shortages - paces * shares[:, None], weighted[0])


def _regress(
    surprise: np.ndarray, shortages: np.ndarray, sample: Sample
) -> tuple[np.ndarray, np.ndarray]:
    """Each candidate's slope and its standard error."""
    starts = np.flatnonzero(np.diff(sample.clusters, prepend=-1))
    scores = np.add.reduceat(shortages * surprise.astype(shortages.dtype), starts, axis=1)
    spreads = np.add.reduceat(shortages**2, starts, axis=1)
    spread = np.where(spreads.any(axis=1), spreads.sum(axis=1, dtype=float), np.nan)
    slope = scores.sum(axis=1, dtype=float) / spread
    clustered = ((scores - slope[:, None] * spreads) ** 2).sum(axis=1)
    # The clustered variance is too small by luck where shortages are few: take the larger.
    plain = spread * np.average(surprise**2, weights=sample.weight)
    return slope, np.sqrt(np.maximum(plain, clustered).clip(1e-18)) / spread


def _p_value(slope: np.ndarray, error: np.ndarray, negligible: float, degrees: int) -> np.ndarray:
    """The chance of so large a slope, in either direction, if the true one is `negligible`."""
    from scipy.special import stdtr

    size = np.abs(slope)
    near, far = (stdtr(degrees, (edge - size) / error) for edge in (negligible, -negligible))
    return np.minimum(near + far, 1)


def _without(rows: np.ndarray, basis: np.ndarray) -> np.ndarray:
    """Each row less its projection on the orthonormal columns of `basis`."""
    return rows - (rows @ basis) @ basis.T


def _if_any_left(rest: np.ndarray, whole: np.ndarray) -> np.ndarray:
    """`rest`, with zeros in the rows that hold only the rounding errors of `whole`."""
    rest[np.vecdot(rest, rest) <= 1e-6 * np.vecdot(whole, whole)] = 0
    return rest
