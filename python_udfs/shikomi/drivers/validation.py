"""Chooses each item's penalty on held-out weeks, and measures the fit there."""

from dataclasses import dataclass

import numpy as np

from shikomi.drivers.machine import Machines, Problem

_FOLDS = 4

# At full strength no pair is left, which is the main-effects model.
_STRENGTHS = np.array([1, 0.6, 0.3, 0.15, 0.07, 0.03, 0.01])

_TRIAL_SWEEPS = 5
_FINAL_SWEEPS = 15


@dataclass(frozen=True)
class Fit:
    """Machines fitted on all days. The other fields hold a number per item."""

    machines: Machines
    strength: np.ndarray
    r2: np.ndarray
    main_effects_r2: np.ndarray


def fit(x: np.ndarray, y: np.ndarray, pairs: np.ndarray, weeks: np.ndarray, rank: int) -> Fit:
    """Fits items `y` (days, items) on factors `x` (days, factors). `weeks` numbers each day's."""
    is_held_out = weeks % _FOLDS == np.arange(_FOLDS)[:, None]
    errors = _held_out_errors(Problem(x, y, pairs, ~is_held_out, rank), x, y, is_held_out)
    strength = _STRENGTHS[errors.sum(axis=0).argmin(axis=0)]
    items = np.arange(y.shape[1])
    whole = Problem(x, y, pairs, np.ones((1, len(x)), dtype=bool), rank)
    [machines] = whole.solve(items, strength, _FINAL_SWEEPS)

    # A fold is scored at the penalty that the others choose: its own best would flatter the pairs.
    error = sum(
        errors[fold, np.delete(errors, fold, axis=0).sum(axis=0).argmin(axis=0), items]
        for fold in range(_FOLDS)
    )
    total = np.where(np.ptp(y, axis=0) > 0, len(y) * y.var(axis=0), np.nan)
    return Fit(machines, strength, 1 - error / total, 1 - errors[:, 0].sum(axis=0) / total)


def _held_out_errors(
    problem: Problem, x: np.ndarray, y: np.ndarray, is_held_out: np.ndarray
) -> np.ndarray:
    """Squared errors as (fold, strength, item). An item stops once its error has risen."""
    errors = np.full((_FOLDS, len(_STRENGTHS), y.shape[1]), np.inf)
    items = np.arange(y.shape[1])
    for step, strength in enumerate(_STRENGTHS):
        trials = problem.solve(items, np.full(len(items), strength), _TRIAL_SWEEPS)
        for fold, (machines, days) in enumerate(zip(trials, is_held_out, strict=True)):
            missed = y[days][:, items] - machines.predict(x[days])
            errors[fold, step, items] = (missed**2).sum(axis=0)
        items = items[errors[:, :, items].sum(axis=0).argmin(axis=0) == step]
        if len(items) == 0:
            break
    return errors
