"""The steps that lead from the candidates' forecasts to the mean that is published.

Each step takes rows by candidates, and the columns of `candidates.forecast`. All candidates pass
through it, so their weights are learned on what the steps leave.
"""

from collections.abc import Callable, Mapping

import numpy as np

from shikomi.plan import combining
from shikomi.settings import PlanSettings

Columns = Mapping[str, np.ndarray]

# Prophet's trend can run away, so it is held within this factor of smoothing.
_PROPHET_LEASH = 2
# After a shift of level, every candidate is held within this factor of the new level.
_SHIFT_LEASH = 1.08


def _level_shift(forecasts: np.ndarray, columns: Columns) -> np.ndarray:
    """Holds the candidates near the level since a shift, or the last days' if it has moved on."""
    levels = np.column_stack([columns["shifted"], columns["last_days"]])
    low, high = levels.min(axis=1, keepdims=True), levels.max(axis=1, keepdims=True)
    held = forecasts.clip(low / _SHIFT_LEASH, high * _SHIFT_LEASH)
    return _towards(forecasts, held, columns["shift_chance"])


def _restart(forecasts: np.ndarray, columns: Columns) -> np.ndarray:
    """An item that comes back starts from its earlier level, and a new store from its chain."""
    return _towards(forecasts, columns["restart"][:, None], columns["restart_share"])


def _launch_curve(forecasts: np.ndarray, columns: Columns) -> np.ndarray:
    """A new item follows its launch curve, and its own sales take over from that."""
    return _towards(forecasts, columns["launch_forecast"][:, None], columns["launch_weight"])


def _switching(forecasts: np.ndarray, columns: Columns) -> np.ndarray:
    """Shoppers who took this item for a sold-out one are counted at the item that they wanted."""
    return forecasts * columns["own_share"][:, None]


STEPS: dict[str, Callable[[np.ndarray, Columns], np.ndarray]] = {
    "level_shift": _level_shift,
    "restart": _restart,
    "launch_curve": _launch_curve,
    "switching": _switching,
}


def take(columns: Columns, settings: PlanSettings) -> dict[str, np.ndarray]:
    """Rows by `combining.members`: as they are `combined`, and then after each of STEPS.

    Smoothing stands in for a missing forecast. A candidate that is chosen by name is not held to
    the others, to a shift of level or to its chain.
    """
    smoothed = columns["smoothing"]
    if settings.forecast_model == "ensemble":
        held = columns["prophet"].clip(smoothed / _PROPHET_LEASH, smoothed * _PROPHET_LEASH)
        columns = {**columns, "prophet": held}
    else:
        returning = np.floor(columns["restart_share"])
        columns = {**columns, "shift_chance": np.zeros(len(smoothed)), "restart_share": returning}
    forecasts = np.column_stack([columns[name] for name in combining.members(settings)])
    forecasts = np.where(np.isnan(forecasts), smoothed[:, None], forecasts)
    after = {"combined": forecasts}
    for name, step in STEPS.items():
        forecasts = after[name] = step(forecasts, columns)
    return after


def _towards(forecasts: np.ndarray, target: np.ndarray, share: np.ndarray) -> np.ndarray:
    return (1 - share[:, None]) * forecasts + share[:, None] * target
