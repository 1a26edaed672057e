"""The one path from the candidates to a day's demand, for the live run, replay and backtests.

    candidates.forecast → steps.take → the ensemble's weights → its spread and shape

The three differ only in what they are given. An evening that is worked out afterwards gets models
that saw nothing later, and lacks the columns of `candidates.LIVE_ONLY`.
"""

import dataclasses
from dataclasses import dataclass

import numpy as np

from shikomi.plan import calibration, combining, ensemble, steps
from shikomi.plan.distributions import Demand, Normal


@dataclass(frozen=True)
class Forecast:
    """One element for each forecast, in units."""

    # Rows by `combining.members`: their forecasts as they are combined, and their weights.
    candidates: np.ndarray
    weights: np.ndarray
    # The mean after each step.
    steps: dict[str, np.ndarray]
    # Demand if the item is offered, which it may not be.
    demand: Demand
    is_offered: np.ndarray

    def if_offered(self) -> dict[str, np.ndarray]:
        """The figures of `demand` that are published."""
        p10, p50, p90 = self.demand.quantiles(np.array([0.1, 0.5, 0.9])).T
        return {"forecast": self.demand.mean, "p10": p10, "p50": p50, "p90": p90}

    def as_offered(self, figures: dict[str, np.ndarray]) -> dict[str, np.ndarray]:
        """Figures that come from `demand`, with 0 for an item that is not offered."""
        return {name: (values.T * self.is_offered).T for name, values in figures.items()}


def make(columns: steps.Columns, item: np.ndarray, model: ensemble.Ensemble) -> Forecast:
    """The forecast for each row of `columns`, which come from `candidates.forecast`.

    `item` is each row's place among the items of `model`.
    """
    after = steps.take(columns, model.settings)
    weights = model.weights[combining.band(columns["horizon"]), item]
    means = {name: (forecasts * weights).sum(axis=1) for name, forecasts in after.items()}
    points = ensemble.points(after, weights, columns)

    sd = points.sd(model.calibration["terms"]) * model.scales[item]
    is_normal = model.settings.demand_distribution == "normal"
    if is_normal:
        sd = np.where(model.error_sd[item] > 0, model.error_sd[item], sd)
    share, curve = columns["launch_weight"], columns["launch_forecast"]
    curve_variance = (columns["launch_spread"] * curve) ** 2 + points.is_whole * curve
    sd = np.sqrt(share * curve_variance + (1 - share) * sd**2 + 1e-12)

    is_open, is_offered = columns["is_open"] > 0, columns["is_offered"] > 0
    means |= {"closed": points.mean * is_open, "not_offered": points.mean * is_open * is_offered}
    points = dataclasses.replace(points, mean=means["closed"])
    demand: Demand = (
        Normal(points.mean, sd * (points.mean > 0))
        if is_normal
        else calibration.distribution(model.calibration, points, sd)
    )
    return Forecast(after["combined"], weights, means, demand, is_offered)
