"""Turns the candidates' forecasts into one distribution, by what the backtests showed."""

import datetime as dt
from dataclasses import dataclass
from typing import TypedDict

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from shikomi.plan import calibration, combining, decay, defaults, influence, learned_quantiles
from shikomi.plan.boosting import QUANTILES
from shikomi.plan.calibration import Points
from shikomi.plan.combining import Columns
from shikomi.plan.distributions import Demand, Normal
from shikomi.plan.panel import item_index
from shikomi.settings import PlanSettings
from shikomi.settings.plan import CANDIDATES
from shikomi.support.arrays import day_numbers, floats
from shikomi.support.defaults import with_defaults
from shikomi.support.model_text import decode, to_json

BACKTEST_SCHEMA = pa.schema(
    {"item_id": pa.string(), "date": pa.date32()}
    | dict.fromkeys(("forecast", "p10", "p50", "p90"), pa.float64())
)

_COLUMNS = (
    *(*CANDIDATES, *QUANTILES, "shifted", "shift_chance", "restart", "restart_share"),
    *("dispersion", "horizon", "is_whole"),
)
# How far the level of an item that comes back may be off, as a share of it.
_RESTART_SPREAD = 0.3


class Pooled(TypedDict):
    """What all series share, as it is stored."""

    # Bands of horizons by candidates.
    weights: list[list[float]]
    calibration: calibration.Calibration


@with_defaults(backtests=defaults.BACKTESTS)
def fit_pooled(backtests: pa.Table, settings: PlanSettings) -> Pooled:
    """The candidates' weights, and the spread and shape of errors, from `candidate_backtests`."""
    columns, actual = _columns(backtests), floats(backtests["actual"])
    bands, largest = (
        combining.band(columns["horizon"]),
        influence.largest_size_in(backtests, actual),
    )
    if settings.forecast_model == "ensemble":
        weights = combining.pooled_weights(
            combining.stack(columns, settings), actual, bands, largest
        )
    else:
        weights = np.tile(np.equal(CANDIDATES, settings.forecast_model), (combining.BANDS, 1)) * 1.0
    points = _points(columns, weights[bands], settings)
    return {"weights": weights.tolist(), "calibration": calibration.fit(points, actual, largest)}


@dataclass(frozen=True)
class Ensemble:
    """The pooled model, adjusted to each of one store's items."""

    settings: PlanSettings
    calibration: calibration.Calibration
    # Bands by items by candidates.
    weights: np.ndarray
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
        item, columns = item_index(backtests, items), _columns(backtests)
        forecasts, actual = combining.stack(columns, settings), floats(backtests["actual"])
        bands, weights = combining.band(columns["horizon"]), np.array(shared["weights"])
        own_weights = [
            combining.series_weights(
                weights[at], forecasts[its], actual[its], item[its], len(items)
            )
            for at, its in enumerate(bands == np.arange(combining.BANDS)[:, None])
        ]
        points, is_rolling = (
            _points(columns, weights[bands], settings),
            floats(backtests["is_rolling"]),
        )
        squares = np.bincount(item, is_rolling * (points.mean - actual) ** 2, len(items))
        return cls(
            settings,
            shared["calibration"],
            np.array(own_weights),
            calibration.series_scales(shared["calibration"], points, actual, item, len(items)),
            np.sqrt(decay.divide(squares, np.bincount(item, is_rolling, len(items)))),
        )

    def combine(self, columns: Columns, item: np.ndarray) -> tuple[Points, np.ndarray]:
        """The combined forecasts and their sd, from `Forecasts.columns`."""
        weights = self.weights[combining.band(columns["horizon"]), item]
        points = _points(columns, weights, self.settings)
        sd = points.sd(self.calibration["terms"]) * self.scales[item]
        if self.settings.demand_distribution == "normal":
            sd = np.where(self.error_sd[item] > 0, self.error_sd[item], sd)
        return points, sd

    def distribution(self, columns: Columns, points: Points, sd: np.ndarray) -> Demand:
        """Demand around `points`, which may have been adjusted since `combine`."""
        if self.settings.demand_distribution == "normal":
            return Normal(points.mean, np.where(points.mean > 0, sd, 0))
        demand = calibration.distribution(self.calibration, points, sd)
        if self.settings.forecast_model not in ("ensemble", "lightgbm"):
            return demand
        learned = np.column_stack([columns[name] for name in QUANTILES])
        return learned_quantiles.blend(
            demand, learned, 1 - columns["restart_share"], points.is_whole
        )

    def demand(self, columns: Columns, item: np.ndarray, is_offered: np.ndarray) -> Demand:
        """The distribution as it comes, which is surely 0 for an item that is not offered."""
        points, sd = self.combine(columns, item)
        return self.distribution(columns, points.times(is_offered), sd)


@with_defaults(backtests=defaults.BACKTESTS)
def backtest_store(
    pooled: Pooled | None, backtests: pa.Table, settings: PlanSettings
) -> pa.Table | None:
    """As `backtest_folds`, with one result of `fit_pooled`, or None, for every fold."""
    model = {"fold": [0], "trained_through": [dt.date.min], "model": [to_json(pooled)]}
    return backtest_folds(backtests, settings, pa.table(model))


def backtest_folds(
    backtests: pa.Table, settings: PlanSettings, pooled: pa.Table
) -> pa.Table | None:
    """The combined forecast for each rolling backtest, with weights and spread from earlier ones.

    Args:
        backtests: One store's rows of `candidate_backtests`.
        pooled: `daily_ensemble`.
    """
    items = sorted(pc.unique(backtests["item_id"]).to_pylist())
    rolling, folds = backtests.filter(backtests["is_rolling"]), []
    origins = day_numbers(rolling["origin"])
    for origin in np.unique(origins):
        rows = rolling.filter(origins == origin)
        ensemble = Ensemble.known_at(origin, pooled, backtests, items, settings)
        demand = ensemble.demand(
            _columns(rows), item_index(rows, items), floats(rows["is_offered"])
        )
        folds.append(pa.table({"item_id": rows["item_id"], "date": rows["date"]} | summary(demand)))
    return pa.concat_tables(folds) if folds else None


def summary(demand: Demand) -> dict[str, np.ndarray]:
    """The published figures of a distribution."""
    p10, p50, p90 = demand.quantiles(np.array([0.1, 0.5, 0.9])).T
    return {"forecast": demand.mean, "p10": p10, "p50": p50, "p90": p90}


def _columns(backtests: pa.Table) -> dict[str, np.ndarray]:
    return {name: floats(backtests[name]) for name in _COLUMNS}


def _points(columns: Columns, weights: np.ndarray, settings: PlanSettings) -> Points:
    mean, disagreement = combining.combine(combining.stack(columns, settings), weights)
    # The candidates agree on an item that comes back, though none has seen it lately.
    disagreement += (columns["restart_share"] == 1) * (_RESTART_SPREAD * mean) ** 2
    is_whole = columns["is_whole"] > 0
    return Points(mean, columns["dispersion"], disagreement, columns["horizon"], is_whole)
