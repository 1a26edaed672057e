"""The candidates and their combination, against the prophet package and planted truths."""

import numpy as np
import pandas as pd
import pyarrow as pa
import pytest

from shikomi.plan import (
    calibration,
    combining,
    levels,
    prophet_model,
    prophet_package,
    prophet_solver,
    smoothing,
)
from shikomi.plan.panel import Panel
from shikomi.settings import PlanSettings

DAYS, HORIZON = 500, 30


@pytest.fixture(scope="module")
def truth():
    """An item with a bend in its trend, a weekend, warmth and promotions."""
    rng = np.random.default_rng(0)
    day = np.arange(DAYS + HORIZON)
    rows = pd.DataFrame({"date": pd.date_range("2024-01-01", periods=len(day)).date})
    rows["temperature"] = 15 - 10 * np.cos(2 * np.pi * day / 365) + rng.normal(0, 4, len(day))
    rows["is_promotion"] = rng.random(len(day)) < 0.1
    rows["mean"] = (
        (200 + 0.2 * day.clip(max=250))
        * np.where(day % 7 >= 5, 1.3, 1)
        * np.where(rows["is_promotion"], 1.5, 1)
        * np.exp(0.01 * (rows["temperature"] - 15))
    )
    return rows.assign(demand=np.where(day < DAYS, rng.poisson(rows["mean"]), np.nan))


@pytest.fixture(scope="module")
def panel(truth):
    unused = ("is_event", "is_holiday", "precipitation")
    rows = truth.assign(
        item_id="A",
        quantity=truth["demand"],
        ordinary_demand=truth["demand"],
        **dict.fromkeys(unused, 0.0),
    )
    return Panel.from_rows(pa.table(rows.assign(days_to_holiday=4, days_from_holiday=4)))


def prophet_forecast(engine, panel):
    models = engine.fit(prophet_model.prepare(panel, PlanSettings()))
    return prophet_model.predict(models, panel, panel.days[DAYS - 1])[0, DAYS:]


def test_the_batched_solver_agrees_with_prophet(panel):
    expected = prophet_forecast(prophet_package, panel)
    np.testing.assert_allclose(prophet_forecast(prophet_solver, panel), expected, rtol=0.005)


def test_a_stored_prophet_model_predicts_what_the_package_does(panel):
    [series] = prophet_model.prepare(panel, PlanSettings())
    x = np.zeros((HORIZON, series.x.shape[1]))
    shape = series.shape
    x[:, -5] = (panel.temperature[0, DAYS:] - shape["temperature_mean"]) / shape["temperature_sd"]
    x[:, -2] = panel.is_promotion[0, DAYS:]
    own = prophet_package.fit_prophet(series).predict(prophet_package.frame(panel.days[DAYS:], x))
    np.testing.assert_allclose(prophet_forecast(prophet_package, panel), own["yhat"], rtol=1e-6)


def test_a_short_history_has_no_prophet_model(panel):
    assert prophet_model.prepare(panel, PlanSettings(prophet_min_days=DAYS + 1)) == []


def test_smoothing_recovers_the_planted_effects(panel, truth):
    pattern = smoothing.pattern(smoothing.fit(panel, {}), panel)
    level = levels.at_origins(panel, pattern.product, pattern.noise, [0], np.array([DAYS - 1]))
    assert pattern.factors["promotion"].max() == pytest.approx(1.5, rel=0.03)
    forecast = level.smoothed * pattern.product[0, DAYS:]
    np.testing.assert_allclose(forecast, truth["mean"][DAYS:], rtol=0.08)


def test_weights_move_to_the_candidate_that_was_right():
    rng = np.random.default_rng(0)
    actual = rng.uniform(50, 150, 2000)
    forecasts = actual[:, None] + rng.normal(0, [1, *[20] * 4], (2000, 5))
    priors = combining.prior_weights(PlanSettings())
    near, _, pooled = combining.pooled_weights(priors, forecasts, actual, np.full(2000, 2), 500)
    assert near.tolist() == priors[0].tolist()
    [own] = combining.series_weights(pooled, forecasts, actual, np.zeros(2000, int), 1)
    assert priors[2, 0] + 0.2 < pooled[0] < own[0]
    assert [pooled.sum(), own.sum()] == pytest.approx([1, 1])


@pytest.mark.parametrize("level", [1.5, 80])
def test_calibrated_quantiles_cover_new_draws(level):
    rng = np.random.default_rng(0)
    mean, horizon = level * rng.uniform(0.5, 1.5, 6000), rng.integers(1, 31, 6000)
    points = calibration.Points(mean, np.ones(6000), np.zeros(6000), horizon, np.ones(6000, bool))
    shape = 1 / (0.01 + 0.003 * horizon)
    past, new = rng.poisson(mean * rng.gamma(shape, 1 / shape, (2, 6000)))
    model = calibration.fit(points, past, 500)
    demand = calibration.distribution(model, points, points.sd(model["terms"]))
    for days in (horizon <= 10, horizon > 20):
        for at in (0.1, 0.5, 0.9):
            quantile = demand.quantile(at)
            assert (new < quantile)[days].mean() - 0.03 < at < (new <= quantile)[days].mean() + 0.03
