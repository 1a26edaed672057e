"""Forecasts from the same weekday in recent weeks."""

import numpy as np

from shikomi.plan import decay
from shikomi.plan.panel import Panel

_HALF_LIFE_WEEKS = 3
# The item's mean over all weekdays counts as this many weeks, for a weekday seldom or never seen.
_ALL_DAYS_WEIGHT = 0.25


def weekday_profile(panel: Panel) -> np.ndarray:
    """Items by days: the recency-weighted mean of the same weekday, holidays aside."""
    demand = np.nan_to_num(panel.demand)
    overall = decay.last_ratio(demand, panel.is_seen, 7 * _HALF_LIFE_WEEKS)
    forecast = np.zeros(demand.shape)
    for weekday in range(7):
        days = slice(weekday, None, 7)
        is_usable = panel.is_seen[:, days] & (panel.is_holiday[days] == 0)
        weight = decay.weights(is_usable, _HALF_LIFE_WEEKS)
        total = (demand[:, days] * weight).sum(axis=1) + _ALL_DAYS_WEIGHT * overall
        forecast[:, days] = (total / (weight.sum(axis=1) + _ALL_DAYS_WEIGHT))[:, None]
    return forecast


def seasonal_naive(panel: Panel) -> np.ndarray:
    """Items by days: demand on the last same weekday seen, or 0 where there is none."""
    forecast = np.zeros(panel.demand.shape)
    for weekday in range(7):
        days = slice(weekday, None, 7)
        is_last = decay.weights(panel.is_seen[:, days], 1) == 1
        forecast[:, days] = np.where(is_last, panel.demand[:, days], 0).sum(axis=1, keepdims=True)
    return forecast
