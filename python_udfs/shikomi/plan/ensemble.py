"""What the backtests teach: the candidates' weights, and the spread and shape of errors."""

from dataclasses import dataclass
from typing import TypedDict

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from shikomi.plan import calibration, candidates, combining, defaults, influence, steps
from shikomi.plan.calibration import Points
from shikomi.plan.panel import item_index
from shikomi.settings import PlanSettings
from shikomi.support.arrays import day_numbers, divide, floats
from shikomi.support.defaults import with_defaults
from shikomi.support.model_text import decode

# How far the level of an item that comes back may be off, as a share of it.
_RESTART_SPREAD = 0.3


class Pooled(TypedDict):
    """What all series share, as it is stored."""

    # Bands of horizons by `combining.members`.
    weights: list[list[float]]
    calibration: calibration.Calibration


@with_defaults(backtests=defaults.BACKTESTS)
def fit_pooled(backtests: pa.Table, settings: PlanSettings) -> Pooled:
    """The candidates' weights, and the spread and shape of errors, from `candidate_backtests`."""
    columns, actual = candidates.of_backtests(backtests), floats(backtests["actual"])
    after, bands = steps.take(columns, settings), combining.band(columns["horizon"])
    largest = influence.largest_size_in(backtests, actual)
    priors = combining.prior_weights(settings)
    weights = combining.pooled_weights(priors, _last(after), actual, bands, largest)
    errors = calibration.fit(points(after, weights[bands], columns), actual, largest)
    return {"weights": weights.tolist(), "calibration": errors}


@dataclass(frozen=True)
class Ensemble:
    """The pooled model, adjusted to each of one store's items."""

    settings: PlanSettings
    calibration: calibration.Calibration
    # Bands by items by `combining.members`.
    weights: np.ndarray
    # By item, what the pooled spread is multiplied by.
    scales: np.ndarray
    # Root mean square of each item's errors in the rolling backtests, or 0: the paper's σ.
    error_sd: np.ndarray

    @classmethod
    def known_at(
        cls,
        day: int,
        pooled: pa.Table,
        backtests: pa.Table,
        items: list[str],
        settings: PlanSettings,
    ) -> "Ensemble":
        """From the rows of `daily_ensemble` and `candidate_backtests` that saw nothing after `day`.

        Without a pooled model, the prior weights and spread are used.
        """
        pooled = pooled.filter(day_numbers(pooled["trained_through"]) <= day)
        shared = decode(pooled.sort_by("fold")) or fit_pooled(backtests[:0], settings)
        is_known = pc.and_(backtests["is_offered"], day_numbers(backtests["date"]) <= day)
        is_listed = pc.is_in(backtests["item_id"], pa.array(items, pa.string()))
        backtests = backtests.filter(pc.and_(is_known, is_listed))
        item, columns = item_index(backtests, items), candidates.of_backtests(backtests)
        after, actual = steps.take(columns, settings), floats(backtests["actual"])
        bands, weights = combining.band(columns["horizon"]), np.array(shared["weights"])
        own_weights = [
            combining.series_weights(
                weights[at], _last(after)[its], actual[its], item[its], len(items)
            )
            for at, its in enumerate(bands == np.arange(combining.BANDS)[:, None])
        ]
        made, errors = points(after, weights[bands], columns), shared["calibration"]
        scales = calibration.series_scales(errors, made, actual, item, len(items))
        misses, is_rolling = made.mean - actual, floats(backtests["is_rolling"])
        squares, days = (np.bincount(item, is_rolling * x, len(items)) for x in (misses**2, 1))
        error_sd = np.sqrt(divide(squares, days))
        return cls(settings, errors, np.array(own_weights), scales, error_sd)


def points(after: steps.Columns, weights: np.ndarray, columns: steps.Columns) -> Points:
    """The weighted mean of the candidates `after` all steps, and what its spread depends on."""
    mean, disagreement = combining.combine(_last(after), weights)
    # The candidates agree on an item that comes back, though none has seen it lately.
    disagreement += (columns["restart_share"] == 1) * (_RESTART_SPREAD * mean) ** 2
    is_whole = columns["is_whole"] > 0
    return Points(mean, columns["dispersion"], disagreement, columns["horizon"], is_whole)


def _last(after: steps.Columns) -> np.ndarray:
    return list(after.values())[-1]
