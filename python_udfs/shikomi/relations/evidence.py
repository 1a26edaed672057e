"""Whether an item's unexplained sales move with the shortages of other items."""

from dataclasses import dataclass

import numpy as np

from shikomi.relations.demand import known_mean

# A candidate is tested only if it ran out on about this many of the item's days.
MIN_DAYS_OUT = 8

_MIN_SPARE_ROWS = 15
_MIN_CLUSTERS = 5
_KNOT_DAYS = 45
_CLEAR_P_VALUE, _MOST_HELD = 1e-4, 3


@dataclass(frozen=True)
class Sample:
    """One item's days or hours. `shortages` and `paces` have a column per candidate.

    surprise: sales over their expectation, less 1, with a variance proportional to 1/`weight`.
    shortages: the share of a candidate's demand that it could not meet; NaN where unknown.
    paces: how fast a candidate had been selling that day. A taste for both items empties one
        shelf and lifts the other's sales, which without this would pass for substitution.
    clusters: ascending labels of rows whose errors may be correlated.
    """

    surprise: np.ndarray
    weight: np.ndarray
    controls: np.ndarray
    shortages: np.ndarray
    paces: np.ndarray
    clusters: np.ndarray


def weigh(sample: Sample) -> tuple[np.ndarray, np.ndarray]:
    """Per candidate, the slope of surprise on shortage and its two-sided p-value, or NaN.

    A clear relation is held fixed while the rest are tested again, so that items which merely run
    out on the same days as a true partner do not share its verdict.
    """
    slopes, p_values = np.full((2, sample.shortages.shape[1]), np.nan)
    root = np.sqrt(sample.weight)[:, None]
    basis = orthonormal(sample.controls * root)
    spare = len(root) - basis.shape[1] - 2
    starts = np.unique(sample.clusters, return_index=True)[1]
    if spare < _MIN_SPARE_ROWS or len(starts) < _MIN_CLUSTERS or not len(slopes):
        return slopes, p_values

    parts = [sample.surprise[:, None], _centred(sample.shortages), _centred(sample.paces)]
    parts = [part * root for part in parts]
    least = 1e-6 * (parts[1] ** 2).sum(axis=0) + 1e-12
    is_open = np.ones(len(slopes), dtype=bool)
    for _ in range(_MOST_HELD + 1):
        parts = [part - basis @ (basis.T @ part) for part in parts]
        surprise, shortages = (_without(part, parts[2]) for part in parts[:2])
        slope, p_value = _score_test(surprise, shortages, sample.weight, starts, spare, least)
        slopes[is_open], p_values[is_open] = slope[is_open], p_value[is_open]
        is_clear = is_open & (p_value < _CLEAR_P_VALUE)
        if not is_clear.any():
            break
        clearest = np.where(is_clear, p_value, 1).argmin()
        is_open[clearest] = False
        basis = orthonormal(parts[1][:, [clearest]])
    return slopes, p_values


def findings(
    item: str, others: list[str], effects: np.ndarray, p_values: np.ndarray, days_out: np.ndarray
) -> list[dict[str, object]]:
    """A row for each candidate that could be tested."""
    return [
        {
            "item_id": item,
            "other_item_id": other,
            "effect": round(float(effect), 4),
            "p_value": float(f"{p_value:.6g}"),
            "days_out": round(days),
        }
        for other, effect, p_value, days in zip(others, effects, p_values, days_out, strict=True)
        if np.isfinite(p_value)
    ]


def drift(dates: np.ndarray) -> np.ndarray:
    """A basis of broken lines over time, for seasons and trends that items share."""
    knots = np.linspace(dates.min(), dates.max() + 1, int(np.ptp(dates)) // _KNOT_DAYS + 2)
    return (1 - np.abs(dates[:, None] - knots) / (knots[1] - knots[0])).clip(0)


def orthonormal(columns: np.ndarray) -> np.ndarray:
    """An orthonormal basis of the columns, which may be constant or repeat each other."""
    columns = columns / np.linalg.norm(columns, axis=0).clip(1e-12)
    values, vectors = np.linalg.eigh(columns.T @ columns)
    kept = values > 1e-9
    return columns @ (vectors[:, kept] / np.sqrt(values[kept]))


def _score_test(
    surprise: np.ndarray,
    shortages: np.ndarray,
    weight: np.ndarray,
    starts: np.ndarray,
    spare: int,
    least: np.ndarray,
) -> tuple[np.ndarray, np.ndarray]:
    from scipy.special import stdtr

    spread = (shortages**2).sum(axis=0)
    scores = np.add.reduceat(shortages * surprise, starts)
    slope = scores.sum(axis=0) / np.where(spread > least, spread, np.nan)
    errors = surprise - shortages * slope
    # The clustered variance is too small by luck where shortages are few: take the larger.
    plain = spread * (weight @ errors**2) / weight.sum()
    clustered = (np.add.reduceat(shortages * errors, starts) ** 2).sum(axis=0)
    variance = np.maximum(plain, clustered).clip(1e-18) * len(errors) / spare
    t = scores.sum(axis=0) / np.sqrt(variance)
    return slope, 2 * stdtr(min(len(starts) - 1, spare), -np.abs(t))


def _centred(values: np.ndarray) -> np.ndarray:
    return np.nan_to_num(values - known_mean(values))


def _without(values: np.ndarray, columns: np.ndarray) -> np.ndarray:
    """Each column of `values` less its projection on the same column of `columns`."""
    return values - columns * (values * columns).sum(axis=0) / (columns**2).sum(axis=0).clip(1e-9)
