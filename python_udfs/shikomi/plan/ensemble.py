"""Turns the candidates' forecasts into one distribution, by what the backtests showed."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from shikomi.arrays import day_numbers, floats
from shikomi.plan import calibration, combining, decay
from shikomi.plan.calibration import Points
from shikomi.plan.distributions import Demand, Normal
from shikomi.settings import PlanSettings
from shikomi.settings.plan import CANDIDATES

BACKTEST_SCHEMA = pa.schema(
    {"item_id": pa.string(), "date": pa.date32()}
    | dict.fromkeys(("forecast", "p10", "p50", "p90"), pa.float64())
)


def fit_pooled(backtests: pa.Table, settings: PlanSettings) -> dict[str, Any]:
    """What all series share: the candidates' weights, and the spread and shape of errors."""
    forecasts, actual = combining.stack(backtests), floats(backtests["actual"])
    if settings.forecast_model == "ensemble":
        weights = combining.pooled_weights(forecasts, actual)
    else:
        weights = np.eye(len(CANDIDATES))[CANDIDATES.index(settings.forecast_model)]
    return {"weights": weights} | calibration.fit(_points(backtests, weights), actual)


@dataclass(frozen=True)
class Ensemble:
    """The pooled model, adjusted to each of one store's items."""

    pooled: dict[str, Any]
    weights: np.ndarray
    scales: np.ndarray
    # Root mean square of each item's backtest errors, or 0 without any: the paper's σ.
    error_sd: np.ndarray

    @classmethod
    def from_backtests(
        cls, pooled: dict[str, Any] | None, backtests: pa.Table, items: Any, settings: PlanSettings
    ) -> "Ensemble":
        """Without a pooled model, the prior weights and spread are used."""
        pooled = pooled or fit_pooled(backtests[:0], settings)
        backtests = backtests.filter(pc.is_in(backtests["item_id"], pa.array(items, pa.string())))
        item = _item_index(backtests, items)
        forecasts, actual = combining.stack(backtests), floats(backtests["actual"])
        shared = np.asarray(pooled["weights"])
        points = _points(backtests, shared)
        squares = np.bincount(item, (points.mean - actual) ** 2, len(items))
        return cls(
            pooled,
            combining.series_weights(shared, forecasts, actual, item, len(items)),
            calibration.series_scales(pooled, points, actual, item, len(items)),
            np.sqrt(decay.divide(squares, np.bincount(item, minlength=len(items)))),
        )

    def sd(self, points: Points, item: np.ndarray, settings: PlanSettings) -> np.ndarray:
        calibrated = points.sd(self.pooled["terms"]) * self.scales[item]
        if settings.demand_distribution == "normal":
            return np.where(self.error_sd[item] > 0, self.error_sd[item], calibrated)
        return calibrated

    def distribution(self, points: Points, sd: np.ndarray, settings: PlanSettings) -> Demand:
        if settings.demand_distribution == "normal":
            return Normal(points.mean, np.where(points.mean > 0, sd, 0))
        return calibration.distribution(self.pooled, points, sd)


def backtest_store(
    pooled: dict[str, Any] | None, backtests: pa.Table, settings: PlanSettings
) -> pa.Table:
    """The combined forecast for each backtest, with items' weights and spreads from the others."""
    items = sorted(pc.unique(backtests["item_id"]).to_pylist())
    origins = day_numbers(backtests["date"]) - floats(backtests["horizon"])
    folds = []
    for origin in np.unique(origins):
        rows = backtests.filter(origins == origin)
        others = backtests.filter(origins != origin)
        ensemble = Ensemble.from_backtests(pooled, others, items, settings)
        item = _item_index(rows, items)
        points = _points(rows, ensemble.weights[item])
        demand = ensemble.distribution(points, ensemble.sd(points, item, settings), settings)
        folds.append(pa.table({"item_id": rows["item_id"], "date": rows["date"]} | summary(demand)))
    return pa.concat_tables(folds)


def summary(demand: Demand) -> dict[str, np.ndarray]:
    """The published figures of a distribution."""
    return {"forecast": demand.mean} | {f"p{at}": demand.quantile(at / 100) for at in (10, 50, 90)}


def _item_index(rows: pa.Table, items: Any) -> np.ndarray:
    return pc.index_in(rows["item_id"], pa.array(items, pa.string())).to_numpy().astype(int)


def _points(backtests: pa.Table, weights: np.ndarray) -> Points:
    mean, disagreement = combining.combine(combining.stack(backtests), weights)
    dispersion, horizon = floats(backtests["dispersion"]), floats(backtests["horizon"])
    return Points(mean, dispersion, disagreement, horizon, floats(backtests["is_whole"]) > 0)
