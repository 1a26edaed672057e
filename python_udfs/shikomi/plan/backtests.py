"""One store's forecasts of days that were held out.

They are made in two halves, since the weights are learned from the candidates' backtests of the
whole chain.
"""

import datetime as dt
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from shikomi.plan import boosting, candidates, defaults, forecast
from shikomi.plan.ensemble import Ensemble, Pooled
from shikomi.plan.panel import Panel, item_index
from shikomi.plan.stores import StoreModel, by_fit, fit_origins
from shikomi.settings import PlanSettings
from shikomi.support.arrays import day_numbers, floats
from shikomi.support.defaults import with_defaults
from shikomi.support.model_text import decode, to_json

# These columns of `boosting_features` are passed on as they are.
_PASSED_ON = {
    "item_id": pa.string(),
    "fold": pa.int32(),
    "origin": pa.date32(),
    "date": pa.date32(),
    "is_rolling": pa.bool_(),
    "is_offered": pa.bool_(),
}
# These are always null, and stay for code that was written against format 2.
_QUANTILES = ("lightgbm_p15", "lightgbm_p50", "lightgbm_p85")
CANDIDATE_SCHEMA = pa.schema(
    dict.fromkeys((*_PASSED_ON, "actual", *candidates.COLUMNS, "seasonal_naive"), pa.float64())
    | _PASSED_ON
    | {"horizon": pa.int32(), "is_whole": pa.bool_()}
    | dict.fromkeys(_QUANTILES, pa.float32())
)
BACKTEST_SCHEMA = pa.schema(
    {"item_id": pa.string(), "date": pa.date32()}
    | dict.fromkeys(("forecast", "p10", "p50", "p90"), pa.float64())
)


def backtest_candidates(
    model: StoreModel | None,
    rows: pa.Table,
    settings: PlanSettings,
    days: pa.Table,
    booster: pa.Table,
) -> pa.Table | None:
    """A row of CANDIDATE_SCHEMA for each of `days` whose origin an earlier fit is old enough for.

    Args:
        model: From `fit_origins`.
        rows: The store's history in `series_days`.
        days: Its backtest rows in `boosting_features`.
        booster: The row of `daily_boosters` that has seen nothing after any origin.
    """
    panel, trees = Panel.from_rows(rows), decode(booster)
    earlier = model["fits"][1:] if model else []
    parts = [_backtest(fit, trees, panel, own) for fit, own in by_fit(earlier, days) if fit]
    return pa.concat_tables(parts) if parts else None


@with_defaults(rows=defaults.SERIES, origins=defaults.ORIGINS, boosting_rows=defaults.BOOSTING_ROWS)
def fit_store(
    rows: pa.Table,
    settings: PlanSettings,
    origins: pa.Table,
    boosting_rows: pa.Table,
    booster: pa.Table,
    chain_weekdays: pa.Table | None = None,
) -> dict[str, Any]:
    """`fit_origins`, with the columns of `backtest_candidates` as lists under `backtests`.

    There, `origin` and the date, as `day`, count days since 1970.
    """
    model = fit_origins(rows, settings, origins, chain_weekdays)
    table = backtest_candidates(model, rows, settings, boosting_rows, booster)
    if table is None:
        return {**model, "backtests": None}
    backtests = table.drop_columns("date").to_pydict()
    backtests["day"] = day_numbers(table["date"]).tolist()
    backtests["origin"] = day_numbers(table["origin"]).tolist()
    return {**model, "backtests": backtests}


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
        made = forecast.make(candidates.of_backtests(rows), item_index(rows, items), ensemble)
        keys = {name: rows[name] for name in ("item_id", "date")}
        folds.append(pa.table(keys | made.as_offered(made.if_offered())))
    return pa.concat_tables(folds) if folds else None


def _backtest(
    fit: candidates.Fit, trees: boosting.Booster | None, panel: Panel, days: pa.Table
) -> pa.Table:
    made = candidates.forecast(fit, panel, days, boosting.predict(trees, days)).columns
    made |= {"actual": floats(days["demand"])}
    made |= dict.fromkeys(_QUANTILES, np.full(days.num_rows, np.nan))
    return pa.table(
        {
            name: days[name] if name in _PASSED_ON else pa.array(made[name], from_pandas=True)
            for name in CANDIDATE_SCHEMA.names
        }
    )
