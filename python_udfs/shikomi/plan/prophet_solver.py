"""Fits Prophet's model to many series at once.

Prophet's fit is the mode of a posterior with normal priors on everything but the trend changes δ,
whose prior is Laplace. Given the noise σ that is penalized least squares. The normal terms are
eliminated in closed form, and δ is found by reweighted ridge steps, all series in one array.
"""

from collections.abc import Sequence

import numpy as np

from shikomi.plan.prophet_model import CHANGE_POINTS, Prophet, Series, trend_columns

# Prophet's default prior scales.
_CHANGE_SCALE, _TREND_SCALE, _TERM_SCALE, _NOISE_SCALE = 0.05, 5.0, 10.0, 0.5

_NOISE_ROUNDS, _REWEIGHTINGS = 3, 8
_LEAST_VARIANCE = 1e-8
_SERIES_AT_ONCE = 256


def fit(series: Sequence[Series]) -> dict[str, Prophet]:
    """Each item's model."""
    models: dict[str, Prophet] = {}
    for start in range(0, len(series), _SERIES_AT_ONCE):
        batch = series[start : start + _SERIES_AT_ONCE]
        solutions = _solve(np.stack([_moments(one) for one in batch]), [len(s.y) for s in batch])
        for one, coefficients in zip(batch, solutions, strict=True):
            models[one.item_id] = {"shape": one.shape, "coefficients": coefficients.tolist()}
    return models


def _moments(series: Series) -> np.ndarray:
    """[X y]ᵀ[X y], which is all that the fit needs of the data."""
    scaled = series.y / series.shape["y_scale"]
    columns = np.column_stack([trend_columns(series.shape, series.days), series.x, scaled])
    return columns.T @ columns


def _solve(moments: np.ndarray, counts: Sequence[int]) -> np.ndarray:
    changes, rest = slice(0, CHANGE_POINTS), slice(CHANGE_POINTS, -1)
    outer = np.r_[changes, -1]
    count = np.asarray(counts)
    precision = np.full(moments.shape[1] - CHANGE_POINTS - 1, _TERM_SCALE**-2)
    precision[:2] = _TREND_SCALE**-2
    variance = np.full(len(moments), 0.01)
    delta = np.full((len(moments), CHANGE_POINTS), _CHANGE_SCALE)
    coupling = moments[:, rest][:, :, outer]
    for _ in range(_NOISE_ROUNDS):
        ridge = moments[:, rest, rest] + variance[:, None, None] * np.diag(precision)
        eliminated = np.linalg.solve(ridge, coupling)
        reduced = moments[:, outer][:, :, outer] - coupling.transpose(0, 2, 1) @ eliminated
        delta = _reweight(reduced[:, :-1, :-1], reduced[:, :-1, -1], delta, variance)
        others = eliminated[:, :, -1] - np.einsum("srj,sj->sr", eliminated[:, :, :-1], delta)
        solution = np.hstack([delta, others])
        residual = np.hstack([solution, -np.ones((len(moments), 1))])
        squares = np.einsum("si,sij,sj->s", residual, moments, residual).clip(0)
        # The root of n + σ²/s² − RSS/σ² = 0, for a half-normal prior of scale s.
        root = 2 * squares / (count + np.sqrt(count**2 + 4 * squares / _NOISE_SCALE**2))
        variance = np.maximum(root, _LEAST_VARIANCE)
    return solution


def _reweight(
    gram: np.ndarray, target: np.ndarray, delta: np.ndarray, variance: np.ndarray
) -> np.ndarray:
    """Ridge steps whose penalty σ²/(τ·|δ|) touches the Laplace prior's at the last δ."""
    diagonal = np.arange(CHANGE_POINTS)
    for _ in range(_REWEIGHTINGS):
        system = gram.copy()
        system[:, diagonal, diagonal] += variance[:, None] / (_CHANGE_SCALE * (abs(delta) + 1e-9))
        delta = np.linalg.solve(system, target[:, :, None])[:, :, 0]
    return delta
