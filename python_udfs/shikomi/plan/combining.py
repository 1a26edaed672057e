"""Weights for the candidates, from their backtests."""

import numpy as np
import pyarrow as pa
import scipy

from shikomi.arrays import floats
from shikomi.plan import decay
from shikomi.settings.plan import CANDIDATES

# In the order of CANDIDATES. Where there are no backtests, these are the weights.
PRIOR_WEIGHTS = np.array([0.15, 0.45, 0.35, 0.05])

# A few backtests share their seasons and surprises, so however many rows they have, they move the
# pooled weights only this share of the way from the prior ones.
_POOLED_TRUST = 0.5
_POOLED_HALF_TRUST_ROWS = 200
# A series' own backtests count half when they cover this many days.
_SERIES_HALF_TRUST_DAYS = 120
_SERIES_SHARPNESS = 4


def stack(columns: dict[str, np.ndarray] | pa.Table) -> np.ndarray:
    """Rows by candidates. Smoothing stands in where another candidate has no forecast."""
    values = [columns[name] for name in CANDIDATES]
    forecasts = np.column_stack([v if isinstance(v, np.ndarray) else floats(v) for v in values])
    return np.where(np.isnan(forecasts), forecasts[:, [CANDIDATES.index("smoothing")]], forecasts)


def combine(forecasts: np.ndarray, weights: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The candidates' weighted mean, and their weighted variance around it."""
    mean = (forecasts * weights).sum(axis=1)
    return mean, ((forecasts - mean[:, None]) ** 2 * weights).sum(axis=1)


def pooled_weights(forecasts: np.ndarray, actual: np.ndarray) -> np.ndarray:
    """The non-negative weights, summing to 1, of least absolute error; shrunk to the prior."""
    if not actual.any():
        return PRIOR_WEIGHTS
    errors = (forecasts - actual[:, None]) / actual.mean()
    weights = PRIOR_WEIGHTS
    for _ in range(10):
        rows = errors / np.sqrt(np.abs(errors @ weights) + 0.01)[:, None]
        # Under Σw = 1, the least ‖rows·w‖ is the least ‖rows·v‖² + (Σv − 1)², scaled.
        system = np.vstack(
            [np.linalg.qr(rows, mode="r") / np.sqrt(len(rows)), np.ones(len(weights))]
        )
        solution = scipy.optimize.nnls(system, np.eye(len(system))[-1])[0]
        weights = solution / solution.sum()
    trust = _POOLED_TRUST * len(actual) / (len(actual) + _POOLED_HALF_TRUST_ROWS)
    return trust * weights + (1 - trust) * PRIOR_WEIGHTS


def series_weights(
    pooled: np.ndarray, forecasts: np.ndarray, actual: np.ndarray, item: np.ndarray, items: int
) -> np.ndarray:
    """Items by candidates: the pooled weights, tilted to the candidates that served each item."""
    days = np.bincount(item, minlength=items)
    squares = np.column_stack(
        [np.bincount(item, (column - actual) ** 2, items) for column in forecasts.T]
    )
    relative = np.sqrt(decay.divide(squares, squares @ pooled[:, None])).clip(0.25, 4)
    trust = days / (days + _SERIES_HALF_TRUST_DAYS)
    weights = pooled * relative ** (-_SERIES_SHARPNESS * trust[:, None])
    return weights / weights.sum(axis=1, keepdims=True)
