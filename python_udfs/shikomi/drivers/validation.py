"""Chooses each item's penalty on held-out weeks, and measures the fit there."""

from dataclasses import dataclass, replace

import numpy as np

from shikomi.drivers.machine import Machines, Problem

_FOLDS = 4

# At full strength no pair is left, which is the main-effects model.
_STRENGTHS = np.array([1, 0.6, 0.3, 0.15, 0.07, 0.03, 0.01])

_TRIAL_SWEEPS = 3
_FINAL_SWEEPS = 10


@dataclass(frozen=True)
class Fit:
    """Machines fitted on all days. The other fields hold a number per item."""

    machines: Machines
    strength: np.ndarray
    r2: np.ndarray
    main_effects_r2: np.ndarray


def fit(x: np.ndarray, y: np.ndarray, pairs: np.ndarray, weeks: np.ndarray, rank: int) -> Fit:
    """Fits items `y` (days, items) on factors `x` (days, factors). `weeks` numbers each day's."""
    errors = _held_out_errors(x, y, pairs, weeks, rank)
    strength = _STRENGTHS[_choose(errors)]
    items = np.arange(y.shape[1])
    # The pairs are most of the work, and often no item has kept any.
    needed = pairs if (strength < 1).any() else pairs[:0]
    whole = Problem(x, y, needed, np.ones((1, len(x)), dtype=bool), rank)
    machines = replace(whole.solve(items, strength, _FINAL_SWEEPS)[0], pairs=pairs)

    # A fold is scored at the penalty that the others choose: its own best would flatter the pairs.
    folds = np.arange(len(errors)) % _FOLDS
    error = sum(
        errors[folds == fold].sum(axis=0)[_choose(errors[folds != fold]), items]
        for fold in range(_FOLDS)
    )
    total = np.where(np.ptp(y, axis=0) > 0, len(y) * y.var(axis=0), np.nan)
    return Fit(machines, strength, 1 - error / total, 1 - errors[:, 0].sum(axis=0) / total)


def _choose(errors: np.ndarray) -> np.ndarray:
    """The best step for each item, among those that beat the main effects by a standard error."""
    gains = errors[:, :1] - errors
    total = gains.sum(axis=0)
    is_clear = total > np.sqrt(len(gains)) * gains.std(axis=0)
    return np.where(is_clear, total, 0).argmax(axis=0)


def _held_out_errors(
    x: np.ndarray, y: np.ndarray, pairs: np.ndarray, weeks: np.ndarray, rank: int
) -> np.ndarray:
    """Squared errors as (week, strength, item). Once an item's has risen, the rest are NaN."""
    is_held_out = weeks % _FOLDS == np.arange(_FOLDS)[:, None]
    problem = Problem(x, y, pairs, ~is_held_out, rank)
    week_starts = np.flatnonzero(np.diff(weeks, prepend=-1))
    errors = np.full((len(week_starts), len(_STRENGTHS), y.shape[1]), np.nan)
    items = np.arange(y.shape[1])
    for step, strength in enumerate(_STRENGTHS):
        missed = y[:, items]
        trials = problem.solve(items, np.full(len(items), strength), _TRIAL_SWEEPS)
        for machines, days in zip(trials, is_held_out, strict=True):
            missed[days] -= machines.predict(x[days])
        errors[:, step, items] = np.add.reduceat(missed**2, week_starts)
        items = items[np.nanargmin(errors[:, :, items].sum(axis=0), axis=0) == step]
        if len(items) == 0:
            break
    return errors
