"""Weights for the candidates, from their backtests, for each band of horizons."""

import numpy as np
import scipy

from shikomi.settings import PlanSettings
from shikomi.support.arrays import divide

# The last horizon of each band but the farthest: tomorrow, the rest of the week, and later.
_BAND_ENDS = (1, 7)
BANDS = len(_BAND_ENDS) + 1

# The candidates that are combined. Where there are no backtests, these are their weights by band.
PRIOR_WEIGHTS = {
    "prophet": (0.10, 0.08, 0.15),
    "lightgbm": (0.30, 0.29, 0.45),
    "lightgbm_median": (0.25, 0.16, 0.00),
    "smoothing": (0.23, 0.37, 0.39),
    "last_days": (0.12, 0.10, 0.01),
}

# For each band, the backtests move the pooled weights at most this share of the way from the prior
# ones. However many rows they have, those all come from one season and its surprises, and at the
# far horizons from a few origins.
_POOLED_TRUST = (0.5, 0.5, 0.3)
_POOLED_HALF_TRUST_ROWS = 200
# A series' own backtests count half when they cover this many days.
_SERIES_HALF_TRUST_DAYS = 120
_SERIES_SHARPNESS = 10


def band(horizon: np.ndarray) -> np.ndarray:
    """The band of each horizon, from 0.

    >>> band(np.array([1, 2, 7, 8])).tolist()
    [0, 1, 1, 2]
    """
    return np.searchsorted(_BAND_ENDS, horizon)


def members(settings: PlanSettings) -> tuple[str, ...]:
    """The candidates that are weighed: all that are combined, or the one that is chosen by name."""
    is_named = settings.forecast_model != "ensemble"
    return (settings.forecast_model,) if is_named else tuple(PRIOR_WEIGHTS)


def prior_weights(settings: PlanSettings) -> np.ndarray:
    """Bands by `members`."""
    is_named = settings.forecast_model != "ensemble"
    weights = np.ones((BANDS, 1)) if is_named else np.column_stack(list(PRIOR_WEIGHTS.values()))
    return weights / weights.sum(axis=1, keepdims=True)


def combine(forecasts: np.ndarray, weights: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The weighted mean of each row of `forecasts`, and the weighted variance around it."""
    mean = (forecasts * weights).sum(axis=1)
    return mean, ((forecasts - mean[:, None]) ** 2 * weights).sum(axis=1)


def pooled_weights(
    priors: np.ndarray,
    forecasts: np.ndarray,
    actual: np.ndarray,
    bands: np.ndarray,
    largest_size: float,
) -> np.ndarray:
    """Bands by candidates: the weights of least absolute error, shrunk to `priors`.

    A row with more than `largest_size` units is scaled down to that.
    """
    size = np.maximum(forecasts.max(axis=1), actual)
    errors = (forecasts - actual[:, None]) / np.maximum(size, largest_size)[:, None]
    weights = priors.copy()
    for at, prior in enumerate(priors):
        if (rows := errors[bands == at]).any():
            trust = _POOLED_TRUST[at] * len(rows) / (len(rows) + _POOLED_HALF_TRUST_ROWS)
            weights[at] = trust * _least_absolute_error(rows, prior) + (1 - trust) * prior
    return weights


def series_weights(
    pooled: np.ndarray, forecasts: np.ndarray, actual: np.ndarray, item: np.ndarray, items: int
) -> np.ndarray:
    """Items by candidates: one band's weights, tilted to the candidates that served each item."""
    days = np.bincount(item, minlength=items)
    squares = np.column_stack(
        [np.bincount(item, (column - actual) ** 2, items) for column in forecasts.T]
    )
    relative = np.sqrt(divide(squares, squares @ pooled[:, None])).clip(0.25, 4)
    trust = days / (days + _SERIES_HALF_TRUST_DAYS)
    weights = pooled * relative ** (-_SERIES_SHARPNESS * trust[:, None])
    return weights / weights.sum(axis=1, keepdims=True)


def _least_absolute_error(errors: np.ndarray, weights: np.ndarray) -> np.ndarray:
    """Non-negative weights that sum to 1, by reweighted least squares from `weights`."""
    errors = errors / np.abs(errors).mean()
    for _ in range(10):
        rows = errors / np.sqrt(np.abs(errors @ weights) + 0.05)[:, None]
        # Under Σw = 1, the least ‖rows·w‖ is the least ‖rows·v‖² + (Σv − 1)², scaled.
        system = np.vstack(
            [np.linalg.qr(rows, mode="r") / np.sqrt(len(rows)), np.ones(len(weights))]
        )
        solution = scipy.optimize.nnls(system, np.eye(len(system))[-1])[0]
        weights = solution / solution.sum()
    return weights
