"""Fits the three stages to a chain's store-hours, and scores hours with them."""

from statistics import NormalDist

import numpy as np
import pyarrow as pa

from shikomi.hourly import bands, ensembles, features, linear, regressors
from shikomi.hourly.features import Hours
from shikomi.hourly.stored import Band, ChainModel, Regressors
from shikomi.settings.hourly import HOURLY_MODELS, HourlySettings
from shikomi.support.arrays import floats
from shikomi.support.defaults import with_defaults

SCORES = pa.schema(
    {
        "store_id": pa.string(),
        "hour": pa.timestamp("us"),
        "model": pa.string(),
        **dict.fromkeys(("forecast", *HOURLY_MODELS), pa.float64()),
        "high_probability": pa.float64(),
        "low_probability": pa.float64(),
        "band": pa.string(),
    }
)

_FEWEST_DAYS, _FEWEST_HOURS = 14, 150
# Without these columns, a rush is measured from the usual sales.
_BASELINE = {"baseline": 0.0, "baseline_sd": 1.0}


@with_defaults(rows=_BASELINE)
def fit_chain(rows: pa.Table, settings: HourlySettings) -> ChainModel | None:
    """One model for all stores' `hourly_training_rows`, or None where they are too few.

    Stage 1 is first fitted on the earlier two thirds of the hours. Its forecasts of the last third
    train stage 2, and choose the thresholds and the ensemble. It is then fitted on everything.
    """
    stores = sorted(rows["store_id"].unique().to_pylist())
    hours = features.read(rows, stores)
    days = np.unique(hours.day)
    if len(hours) < _FEWEST_HOURS or len(days) < _FEWEST_DAYS:
        return None
    is_late = hours.day >= np.quantile(hours.day, 2 / 3).clip(days[7], days[-4])
    late = hours[is_late]
    z, z_weighted = (_regress(each, late) for each in _fit_regressors(hours[~is_late], settings))

    distributions = bands.distributions(late, late.over_baseline(z))
    inputs = bands.standings(distributions, late, late.over_baseline(z))
    is_high = late.over_baseline(late.z) > settings.rush_sigmas
    is_low = late.over_baseline(late.z) < -settings.rush_sigmas
    high, high_scores = _fit_band(inputs, is_high, late, settings)
    low, low_scores = _fit_band(inputs, is_low, late, settings)
    forecasts = ensembles.candidates(late, z, z_weighted, high_scores, low_scores)

    plain, weighted = _fit_regressors(hours, settings)
    return ChainModel(
        stores=stores,
        plain=plain,
        weighted=weighted,
        distributions=distributions,
        high=high,
        low=low,
        choice=ensembles.choose(forecasts, late, is_high),
    )


@with_defaults(rows=_BASELINE)
def score_hours(model: ChainModel | None, rows: pa.Table, settings: HourlySettings) -> pa.Table:
    """A row of `SCORES` for each of `hourly_scoring_rows`. Sales are in the units of `usual`."""
    if model is None:
        return usual_sales(model, rows, settings)
    hours = features.read(rows, model["stores"])
    z, z_weighted = _regress(model["plain"], hours), _regress(model["weighted"], hours)
    inputs = bands.standings(model["distributions"], hours, hours.over_baseline(z))
    both = (model["high"], model["low"])
    scores = [bands.score(band["classifier"], inputs) for band in both]
    forecasts = ensembles.candidates(hours, z, z_weighted, *scores)
    name = model["choice"] if settings.hourly_ensemble == "auto" else settings.hourly_ensemble

    chances = np.array(
        [
            bands.probability(score, band["classifier"]["kept"])
            for score, band in zip(scores, both, strict=True)
        ]
    )
    # The classifiers are fitted apart, but no hour is both high and low.
    high, low = chances / np.maximum(chances.sum(axis=0), 1)
    is_high = (high >= model["high"]["threshold"]) & (high >= low)
    is_low = (low >= model["low"]["threshold"]) & (low > high)
    figures = {"forecast": forecasts[name], "high_probability": high, "low_probability": low}
    band = np.select([is_high, is_low], ["high", "low"], "normal")
    return _table(rows, name, forecasts | figures, band)


@with_defaults(rows=_BASELINE)
def usual_sales(model: ChainModel | None, rows: pa.Table, settings: HourlySettings) -> pa.Table:
    """What stands in for a model: the usual sales, and the chances of a normal distribution.

    >>> row = {"store_id": "a", "hour": "2025-03-14 15:00", "usual": 10, "usual_sd": 4}
    >>> rows = pa.Table.from_pylist([row | {"baseline": 0.5}])
    >>> [scored] = usual_sales(None, rows, HourlySettings()).to_pylist()
    >>> scored["forecast"], scored["high_probability"], scored["band"]
    (12.0, 0.1151, 'normal')
    """
    mean, sd, baseline = (floats(rows[name]) for name in ("usual", "usual_sd", "baseline"))
    usual = np.maximum(mean + sd * baseline, 0)
    chance = np.full(len(usual), NormalDist().cdf(-settings.rush_sigmas))
    figures = {"forecast": usual, "high_probability": chance, "low_probability": chance}
    return _table(rows, "usual", figures, np.full(len(usual), "normal"))


def _fit_regressors(hours: Hours, settings: HourlySettings) -> tuple[Regressors, Regressors]:
    """Stage 1 under the plain loss, and under the weighted one."""
    weight = regressors.loss_weights(
        hours.target, settings.hourly_loss_power, settings.hourly_loss_offset
    )
    return _fit_under(hours, None), _fit_under(hours, weight)


def _fit_under(hours: Hours, weight: np.ndarray | None) -> Regressors:
    return Regressors(
        statistical=regressors.fit("statistical", hours, weight),
        realtime=regressors.fit("realtime", hours, weight),
        linear=linear.fit(hours, weight),
    )


def _regress(model: Regressors, hours: Hours) -> np.ndarray:
    """Standardized sales, a column each by `statistical`, `realtime` and the linear model."""
    return np.column_stack(
        [
            regressors.predict(model["statistical"], hours),
            regressors.predict(model["realtime"], hours),
            linear.predict(model["linear"], hours),
        ]
    )


def _fit_band(
    inputs: np.ndarray, is_in_band: np.ndarray, hours: Hours, settings: HourlySettings
) -> tuple[Band, np.ndarray]:
    """The band, and each hour's score by a classifier that saw only the other half of the hours."""
    is_early = np.argsort(np.argsort(hours.day, kind="stable")) < len(hours) // 2
    scores, chances = np.empty((2, len(hours)))
    for half in (is_early, ~is_early):
        other = bands.fit(inputs[~half], is_in_band[~half], settings)
        scores[half] = bands.score(other, inputs[half])
        chances[half] = bands.probability(scores[half], other["kept"])
    classifier = bands.fit(inputs, is_in_band, settings)
    return Band(classifier=classifier, threshold=bands.threshold(chances, is_in_band)), scores


def _table(rows: pa.Table, name: str, figures: dict[str, np.ndarray], band: np.ndarray) -> pa.Table:
    columns = {
        "store_id": rows["store_id"],
        "hour": rows["hour"],
        "model": pa.repeat(name, rows.num_rows),
        "band": band,
        **dict.fromkeys(HOURLY_MODELS, pa.nulls(rows.num_rows)),
        **{column: values.round(4) for column, values in figures.items()},
    }
    return pa.table(columns).select(SCORES.names).cast(SCORES)
