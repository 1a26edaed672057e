"""The spread and shape of demand around a forecast, from backtest errors.

    sd² = a·dispersion·μ + (b + c·horizon)·μ² + d·disagreement

The terms are the series' own day-to-day noise, the error in its level, and the variance among the
candidates, which grows on unusual days and at the turn of a season. Each band of horizons has its
own a, b, c and d.
"""

from dataclasses import dataclass
from typing import Any, TypedDict

import numpy as np
import scipy

from shikomi.plan import combining
from shikomi.plan.distributions import Counts, Demand, Empirical, Mixed

# Below this many whole units a day, demand is modelled as a count.
SMALL_COUNT = 3

_ATOMS = 500
_LEVELS = (np.arange(_ATOMS) + 0.5) / _ATOMS
_MEAN_ABSOLUTE_NORMAL = np.sqrt(2 / np.pi)
_LARGEST_ERROR = 8
_PRIOR_TERMS = np.array([1, 0.01, 0.0005, 0.5])
# With this many rows, the backtests weigh as much as the prior. The first number is for a figure
# that all series share, and the second for a series' own.
_HALF_TRUST_ROWS, _SERIES_HALF_TRUST_DAYS = 100, 240
_ROWS_PER_SHAPE, _MOST_SHAPES = 1000, 4
_NEGLIGIBLE = 1e-6


class Calibration(TypedDict):
    """What is stored."""

    # For each band of horizons, a, b, c and d.
    terms: list[list[float]]
    # What sd is multiplied by for small counts.
    count_scale: float
    # The values of sd / mean that part the shapes, and each shape's equally likely errors.
    spread_edges: list[float]
    errors: list[list[float]]


@dataclass(frozen=True)
class Points:
    """Point forecasts, with what their spread depends on."""

    mean: np.ndarray
    dispersion: np.ndarray
    disagreement: np.ndarray
    horizon: np.ndarray
    is_whole: np.ndarray

    @property
    def variances(self) -> np.ndarray:
        """Rows by what a, b, c and d multiply."""
        # The small addition leaves room for a sale where the forecast is next to nothing.
        noise = self.dispersion * (self.mean + 0.05 * self.dispersion)
        squares = self.mean**2
        return np.column_stack([noise, squares, self.horizon * squares, self.disagreement])

    def sd(self, terms: Any) -> np.ndarray:
        own_terms = np.asarray(terms)[combining.band(self.horizon)]
        return np.sqrt((self.variances * own_terms).sum(axis=1) + 1e-12)

    @property
    def is_count(self) -> np.ndarray:
        return self.is_whole & (self.mean < SMALL_COUNT)


def fit(points: Points, actual: np.ndarray, largest_size: float) -> Calibration:
    """Large series count for more, up to `largest_size` units a day."""
    is_large = ~points.is_count & (points.mean > _NEGLIGIBLE)
    misses = actual - points.mean
    variances, volume = points.variances, np.sqrt(np.minimum(points.mean, largest_size))
    bands = [is_large & (combining.band(points.horizon) == at) for at in range(combining.BANDS)]
    terms = [_fit_terms(variances[used], misses[used], volume[used]) for used in bands]
    sd = points.sd(terms)
    errors = (misses / sd).clip(-_LARGEST_ERROR, _LARGEST_ERROR)

    counts = errors[points.is_count & (points.mean > 0.1)]
    count_scale = np.sqrt(((counts**2).sum() + _HALF_TRUST_ROWS) / (len(counts) + _HALF_TRUST_ROWS))

    spread = sd[is_large] / points.mean[is_large]
    shapes = int(np.clip(len(spread) // _ROWS_PER_SHAPE, 1, _MOST_SHAPES))
    edges = np.quantile(spread, np.arange(1, shapes) / shapes) if shapes > 1 else np.array([])
    shape = np.searchsorted(edges, spread)
    return {
        "terms": terms,
        "count_scale": float(count_scale),
        "spread_edges": edges.tolist(),
        "errors": [_shape(errors[is_large][shape == at]).tolist() for at in range(shapes)],
    }


def series_scales(
    model: Calibration, points: Points, actual: np.ndarray, item: np.ndarray, items: int
) -> np.ndarray:
    """By item: how much larger its backtest errors were than the pooled model says."""
    sd = points.sd(model["terms"])
    size = np.minimum(np.abs(actual - points.mean) / sd, _LARGEST_ERROR)
    usual = np.array([np.abs(errors).mean() for errors in model["errors"]])
    relative = size / usual[_shape_index(model, points.mean, sd)]
    is_large = ~points.is_count
    total = np.bincount(item[is_large], relative[is_large], items) + _SERIES_HALF_TRUST_DAYS
    return total / (np.bincount(item[is_large], minlength=items) + _SERIES_HALF_TRUST_DAYS)


def distribution(model: Calibration, points: Points, sd: np.ndarray) -> Demand:
    """Never negative, with the mean of `points` and a spread of about `sd`."""
    mean = points.mean
    is_some = mean > _NEGLIGIBLE
    is_count = is_some & points.is_count
    groups: list[tuple[np.ndarray, Demand]] = [
        (is_count, Counts(mean[is_count], sd[is_count] * model["count_scale"]))
    ]
    shape = _shape_index(model, mean, sd)
    for at, errors in enumerate(model["errors"]):
        members = is_some & ~is_count & (shape == at)
        groups.append((members, Empirical(mean[members], sd[members], np.asarray(errors))))
    return Mixed(len(mean), groups)


def _shape_index(model: Calibration, mean: np.ndarray, sd: np.ndarray) -> np.ndarray:
    return np.searchsorted(model["spread_edges"], sd / np.maximum(mean, _NEGLIGIBLE))


def _fit_terms(variances: np.ndarray, misses: np.ndarray, volume: np.ndarray) -> list[float]:
    """By Laplace likelihood, which a few wild days do not sway."""
    volume = volume * len(volume) / max(volume.sum(), _NEGLIGIBLE)

    def cost(logs: np.ndarray) -> float:
        sd = np.sqrt(variances @ np.exp(logs) + 1e-12)
        sizes = np.minimum(np.abs(misses) / sd, _LARGEST_ERROR)
        prior = ((logs - np.log(_PRIOR_TERMS)) ** 2).sum() / 2
        return float(volume @ (np.log(sd) + sizes / _MEAN_ABSOLUTE_NORMAL) + prior)

    found = scipy.optimize.minimize(cost, np.log(_PRIOR_TERMS), method="Nelder-Mead", tol=0.01)
    return np.exp(found.x).tolist()


def _shape(errors: np.ndarray) -> np.ndarray:
    """Equally likely errors. They are centred, since the bias of one season does not last."""
    normal = scipy.special.ndtri(_LEVELS)
    if len(errors) == 0:
        return normal
    trust = len(errors) / (len(errors) + _HALF_TRUST_ROWS)
    atoms = trust * np.quantile(errors, _LEVELS) + (1 - trust) * normal
    return atoms - atoms.mean()
