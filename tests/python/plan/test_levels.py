"""Changes of level, new stores and wild series, against planted truths."""

import datetime as dt

import numpy as np
import pandas as pd
import pyarrow as pa
import pytest
import scipy

from shikomi.plan import boosting, candidates, combining, steps
from shikomi.plan.distributions import POINT_LEVELS, Counts
from shikomi.plan.panel import Panel
from shikomi.settings import PlanSettings

SETTINGS = PlanSettings()
PRIORS = combining.prior_weights(SETTINGS)
MONDAY = dt.date(2024, 1, 1)
WEEK = np.array([0.8, 0.8, 0.9, 0.9, 1.1, 1.5, 1.0])


def next_week(demand, chain=None):
    """The candidates' columns for the week after `demand`, which is items by days from a Monday."""
    items, days = demand.shape
    dates = pd.date_range(MONDAY, periods=days + 7).date
    units = np.hstack([demand, np.full((items, 7), np.nan)]).ravel()
    rows = pd.DataFrame(
        {"item_id": np.repeat([f"i{at}" for at in range(items)], days + 7)}
        | {"date": np.tile(dates, items), "origin": dates[days - 1]}
        | dict.fromkeys(("quantity", "demand", "ordinary_demand"), units)
        | dict.fromkeys(("is_promotion", "is_event", "is_holiday"), 0)
        | dict.fromkeys(("days_to_holiday", "days_from_holiday"), 4)
        | dict.fromkeys(("temperature", "ordinary_temperature", "precipitation"), np.nan)
        | {"lift": 1.0, "prior_level": np.nan, "is_offered": True}
    )
    panel, coming = Panel.from_rows(pa.table(rows)), pa.table(rows[np.isnan(units)])
    weekdays = pa.table({"origin": [MONDAY], "item_id": [None], "factors": [chain or [1.0] * 7]})
    fit = candidates.fit(panel, panel.days[days - 1], weekdays, SETTINGS)
    boosted = np.full((7 * items, len(boosting.OUTPUTS)), np.nan)
    return candidates.forecast(fit, panel, coming, boosted).columns


def combined(columns):
    weights = PRIORS[combining.band(columns["horizon"])]
    *_, forecasts = steps.take(columns, SETTINGS).values()
    return combining.combine(forecasts, weights)[0].reshape(-1, 7)


def steady(means, days, seed=0):
    means = np.multiply.outer(means, np.resize(WEEK, days))
    return np.random.default_rng(seed).poisson(means).astype(float)


@pytest.mark.parametrize("factor", [0.5, 2])
@pytest.mark.parametrize("days_ago", [6, 12, 25])
def test_a_jump_in_the_level_is_followed(factor, days_ago):
    demand = steady([120], 280)
    demand[:, -days_ago:] = steady([120 * factor], 280, seed=1)[:, -days_ago:]
    assert combined(next_week(demand)).mean() == pytest.approx(120 * factor, rel=0.13)


def test_noise_and_a_series_that_often_swings_are_not_taken_for_a_jump():
    swinging = steady([60], 280) * np.resize(np.repeat([1, 2.5], [30, 10]), 280)
    columns = next_week(np.vstack([steady([2, 5, 20, 80, 300], 280), swinging]))
    assert columns["shift_chance"].max() < 0.2


def test_a_new_store_borrows_its_chains_week():
    forecast = combined(next_week(steady([100, 50], 4), chain=WEEK.tolist()))
    np.testing.assert_allclose(forecast[0], 100 * np.roll(WEEK, -4), rtol=0.15)


def test_the_stores_pace_follows_all_items_but_no_single_one():
    demand = steady([30, 50, 80, 40, 60], 400)
    usual = next_week(demand)
    busy = next_week(demand * np.where(np.arange(400) == 399, 1.5, 1))
    assert (busy["store_pace"] / busy["smoothing"]).min() > 1.15
    demand[4] = np.random.default_rng(0).lognormal(10, 2, 400)
    np.testing.assert_allclose(combined(next_week(demand))[:4], combined(usual)[:4], rtol=0.05)


def test_one_huge_series_does_not_set_the_pooled_weights():
    rng = np.random.default_rng(0)
    actual = np.r_[rng.uniform(50, 150, 2000), np.full(100, 1e7)]
    sd = np.repeat([[0.02, *[0.2] * 4], [*[0.2] * 4, 0.02]], [2000, 100], axis=0)
    forecasts = actual[:, None] * rng.normal(1, sd)
    weights = combining.pooled_weights(PRIORS, forecasts, actual, np.zeros(2100, int), 500)
    assert weights[0, 0] > 2 * weights[0, -1]


def test_the_quantiles_of_counts_agree_with_scipy():
    mean, sd = np.array([0.1, 2, 4.5]), np.array([2, 1.5, 9])
    expected = scipy.stats.nbinom.ppf(POINT_LEVELS[:, None], mean**2 / (sd**2 - mean), mean / sd**2)
    assert Counts(mean, sd).quantiles(POINT_LEVELS).tolist() == expected.T.tolist()
