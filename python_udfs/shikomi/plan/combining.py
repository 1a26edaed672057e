"""Weights for the candidates, from their backtests, for each band of horizons."""

from collections.abc import Mapping

import numpy as np
import scipy

from shikomi.plan import decay
from shikomi.settings import PlanSettings
from shikomi.settings.plan import CANDIDATES

Columns = Mapping[str, np.ndarray]

# The last horizon of each band but the farthest: tomorrow, the rest of the week, and later.
_BAND_ENDS = (1, 7)

# Bands by CANDIDATES. Where there are no backtests, these are the weights.
PRIOR_WEIGHTS = np.array(
    [
        [0.10, 0.30, 0.15, 0.01, 0.10, 0.10, 0.24],
        [0.08, 0.28, 0.27, 0.02, 0.08, 0.12, 0.15],
        [0.15, 0.45, 0.33, 0.05, 0.01, 0.01, 0.00],
    ]
)
BANDS = len(PRIOR_WEIGHTS)

# For each band, the backtests move the pooled weights at most this share of the way from the prior
# ones. However many rows they have, those all come from one season and its surprises, and at the
# far horizons from a few origins.
_POOLED_TRUST = (0.5, 0.5, 0.3)
_POOLED_HALF_TRUST_ROWS = 200
# A series' own backtests count half when they cover this many days.
_SERIES_HALF_TRUST_DAYS = 120
_SERIES_SHARPNESS = 10

# Prophet's trend can run away, so it is held within this factor of smoothing.
_PROPHET_LEASH = 2
# After a shift of level, every candidate is held within this factor of the new level.
_SHIFT_LEASH = 1.08


def band(horizon: np.ndarray) -> np.ndarray:
    """The band of each horizon, from 0.

    >>> band(np.array([1, 2, 7, 8])).tolist()
    [0, 1, 1, 2]
    """
    return np.searchsorted(_BAND_ENDS, horizon)


def stack(columns: Columns, settings: PlanSettings) -> np.ndarray:
    """Rows by candidates, as they are weighed. Smoothing stands in for a missing forecast.

    A candidate that is chosen by name is left as it is, but for an item that comes back.
    """
    smoothed, restart_share = columns["smoothing"], columns["restart_share"][:, None]
    is_ensemble = settings.forecast_model == "ensemble"
    if is_ensemble:
        held = columns["prophet"].clip(smoothed / _PROPHET_LEASH, smoothed * _PROPHET_LEASH)
        columns = {**columns, "prophet": held}
    forecasts = np.column_stack([columns[name] for name in CANDIDATES])
    forecasts = np.where(np.isnan(forecasts), smoothed[:, None], forecasts)
    if is_ensemble:
        forecasts += columns["shift_chance"][:, None] * (
            _after_shift(forecasts, columns) - forecasts
        )
    else:
        restart_share = np.floor(restart_share)
    return (1 - restart_share) * forecasts + restart_share * columns["restart"][:, None]


def combine(forecasts: np.ndarray, weights: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The weighted mean of each row of `forecasts`, and the weighted variance around it."""
    mean = (forecasts * weights).sum(axis=1)
    return mean, ((forecasts - mean[:, None]) ** 2 * weights).sum(axis=1)


def pooled_weights(
    forecasts: np.ndarray, actual: np.ndarray, bands: np.ndarray, largest_size: float
) -> np.ndarray:
    """Bands by candidates: the weights of least absolute error, shrunk to the prior ones.

    A row with more than `largest_size` units is scaled down to that.
    """
    size = np.maximum(forecasts.max(axis=1), actual)
    errors = (forecasts - actual[:, None]) / np.maximum(size, largest_size)[:, None]
    weights = PRIOR_WEIGHTS.copy()
    for at, prior in enumerate(PRIOR_WEIGHTS):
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
    relative = np.sqrt(decay.divide(squares, squares @ pooled[:, None])).clip(0.25, 4)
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


def _after_shift(forecasts: np.ndarray, columns: Columns) -> np.ndarray:
    """Holds the candidates near the level since a shift, or the last days' if it has moved on."""
    levels = np.column_stack([columns["shifted"], columns["last_days"]])
    low, high = levels.min(axis=1, keepdims=True), levels.max(axis=1, keepdims=True)
    return forecasts.clip(low / _SHIFT_LEASH, high * _SHIFT_LEASH)
