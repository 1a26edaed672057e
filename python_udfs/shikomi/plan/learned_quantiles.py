"""Moves a sparse series' distribution towards the quantiles that LightGBM learned directly."""

import numpy as np

from shikomi.plan.boosting import QUANTILE_LEVELS
from shikomi.plan.distributions import POINT_LEVELS, Demand, Mixed, Sample

# The distribution's quantiles move this share of the way towards the learned ones.
_SHARE = 0.5
# A slower item's mean lies in its far tail, about which these quantiles say nothing.
_LEAST_MEAN = 0.5

# QUANTILE_LEVELS by points: how much of each quantile's move a point makes. The ends stay put.
_REACH = np.array(
    [
        np.interp(POINT_LEVELS, (0, *QUANTILE_LEVELS, 1), (0, *row, 0))
        for row in np.eye(len(QUANTILE_LEVELS))
    ]
)


def blend(demand: Demand, learned: np.ndarray, trust: np.ndarray, is_whole: np.ndarray) -> Demand:
    """`learned` is elements by QUANTILE_LEVELS, or NaN. `trust` in it runs from 0 to 1."""
    is_moved = (trust > 0) & ~np.isnan(learned[:, 0]) & (demand.mean >= _LEAST_MEAN)
    if not is_moved.any():
        return demand
    gaps = (learned - demand.quantiles(np.array(QUANTILE_LEVELS)))[is_moved]
    points = demand.quantiles(POINT_LEVELS)[is_moved]
    points = np.sort(points + _SHARE * trust[is_moved, None] * gaps @ _REACH, axis=1).clip(0)
    points = np.where(is_whole[is_moved, None], points.round(), points)
    everything = np.ones(len(is_moved), dtype=bool)
    return Mixed(len(is_moved), [(everything, demand), (is_moved, Sample(points))])
