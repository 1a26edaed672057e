"""Fits the three stages to a chain's store-hours, and scores hours with them."""

from statistics import NormalDist
from typing import Any

import numpy as np
import pyarrow as pa

from shikomi.hourly import bands, ensembles, features, linear, regressors
from shikomi.hourly.features import Hours
from shikomi.settings.hourly import HOURLY_MODELS, HourlySettings

SCORES = pa.schema(
    {
        "store_id": pa.string(),
        "hour": pa.timestamp("us"),
        "model": pa.string(),
        **dict.fromkeys(("forecast", *HOURLY_MODELS), pa.float64()),
        "high_probability": pa.float64(),
        "low_probability": pa.float64(),
    }
)

_FEWEST_DAYS, _FEWEST_HOURS = 14, 150

Model = dict[str, Any]


def fit_chain(rows: pa.Table, settings: HourlySettings) -> Model | None:
    """One model for all stores, or None where there is too little to learn from.

    Stage 1 is first fitted on the earlier two thirds of the hours. Its forecasts of the last third
    train stage 2 and choose the ensemble. It is then fitted again on everything.
    """
    stores = sorted(rows["store_id"].unique().to_pylist())
    hours = features.read(rows, stores)
    days = np.unique(hours.day)
    if len(hours) < _FEWEST_HOURS or len(days) < _FEWEST_DAYS:
        return None
    is_late = hours.day >= np.quantile(hours.day, 2 / 3).clip(days[7], days[-4])
    stage_1 = _fit_regressors(hours[~is_late], settings)
    later_stages = _fit_later_stages(stage_1, hours[is_late], settings)
    return {"stores": stores, **_fit_regressors(hours, settings), **later_stages}


def score_hours(model: Model | None, rows: pa.Table, settings: HourlySettings) -> pa.Table:
    """A row of `SCORES` for each row."""
    if model is None:
        return usual_sales(model, rows, settings)
    hours = features.read(rows, model["stores"])
    z, weighted = (_regress(model[loss], hours) for loss in ("plain", "weighted"))
    inputs = bands.standings(model["distributions"], hours, z)
    high, low = (bands.score(model[band], inputs) for band in ("high", "low"))
    high_chance = bands.probability(high, model["high"]["kept"])
    low_chance = bands.probability(low, model["low"]["kept"])
    forecasts = ensembles.candidates(hours, z, weighted, high, low)
    name = model["choice"] if settings.hourly_ensemble == "auto" else settings.hourly_ensemble
    # The classifiers are fitted apart, but no hour is both high and low.
    total = np.maximum(high_chance + low_chance, 1)
    chances = {"high_probability": high_chance / total, "low_probability": low_chance / total}
    return _table(rows, name, forecasts | chances | {"forecast": forecasts[name]})


def usual_sales(model: Model | None, rows: pa.Table, settings: HourlySettings) -> pa.Table:
    """What stands in for a model: the usual sales, and the chances of a normal distribution."""
    usual = np.maximum(rows["usual"].to_numpy().astype(float), 0)
    chance = np.full(len(usual), NormalDist().cdf(-settings.rush_sigmas))
    columns = {"forecast": usual, "high_probability": chance, "low_probability": chance}
    return _table(rows, "usual", columns)


def _fit_regressors(hours: Hours, settings: HourlySettings) -> Model:
    weight = regressors.loss_weights(
        hours.target, settings.hourly_loss_power, settings.hourly_loss_offset
    )
    return {"plain": _fit_under(hours, None), "weighted": _fit_under(hours, weight)}


def _fit_under(hours: Hours, weight: np.ndarray | None) -> Model:
    trees = {name: regressors.fit(name, hours, weight) for name in regressors.NAMES}
    return trees | {"linear": linear.fit(hours, weight)}


def _regress(model: Model, hours: Hours) -> np.ndarray:
    """Standardized sales, a column each by `statistical`, `realtime` and the linear model."""
    columns = [regressors.predict(model[name], hours) for name in regressors.NAMES]
    return np.column_stack([*columns, linear.predict(model["linear"], hours)])


def _fit_later_stages(stage_1: Model, hours: Hours, settings: HourlySettings) -> Model:
    z, weighted = (_regress(stage_1[loss], hours) for loss in ("plain", "weighted"))
    model = {"distributions": bands.distributions(hours, z)}
    inputs = bands.standings(model["distributions"], hours, z)
    labels = {"high": hours.z > settings.rush_sigmas, "low": hours.z < -settings.rush_sigmas}

    # The choice must not see a classifier's scores of its own training hours.
    is_early = np.argsort(np.argsort(hours.day, kind="stable")) < len(hours) // 2
    scores = {band: np.empty(len(hours)) for band in labels}
    for band, label in labels.items():
        model[band] = bands.fit(inputs, label, settings)
        for half in (is_early, ~is_early):
            other = bands.fit(inputs[~half], label[~half], settings)
            scores[band][half] = bands.score(other, inputs[half])
    forecasts = ensembles.candidates(hours, z, weighted, scores["high"], scores["low"])
    return model | {"choice": ensembles.choose(forecasts, hours, settings.rush_sigmas)}


def _table(rows: pa.Table, name: str, figures: dict[str, np.ndarray]) -> pa.Table:
    columns = {
        "store_id": rows["store_id"],
        "hour": rows["hour"],
        "model": pa.repeat(name, rows.num_rows),
        **dict.fromkeys(HOURLY_MODELS, pa.nulls(rows.num_rows)),
        **{column: values.round(4) for column, values in figures.items()},
    }
    return pa.table(columns).select(SCORES.names).cast(SCORES)
