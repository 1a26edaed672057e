"""One store's coming days: the forecast, its parts, and the quantities to make."""

import dataclasses

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from shikomi.plan import boosting, candidates, defaults, explaining, forecast, policies
from shikomi.plan.distributions import POINT_LEVELS, Demand, waste
from shikomi.plan.ensemble import Ensemble
from shikomi.plan.panel import Panel
from shikomi.plan.stores import StoreModel
from shikomi.settings import PlanSettings
from shikomi.support.arrays import day_number, floats
from shikomi.support.defaults import with_defaults
from shikomi.support.model_text import decode

SERVICE_LEVELS = (0.01, *(step / 20 for step in range(1, 20)), 0.99)

_POLICIES = ("least_cost", "waste_capped", "shortage_capped")
_NUMBERS = (
    *("forecast", "p10", "p50", "p90", "sd", "level", *explaining.PARTS, "lift_units"),
    *("quantity", *(f"quantity_{policy}" for policy in _POLICIES)),
    *("expected_waste", "expected_shortage", "batch_size", "service_level"),
    *("forecast_if_offered", "quantity_if_offered"),
)
# These columns of `coming_days` are passed on as they are.
_PASSED_ON = (
    {"item_id": pa.string(), "date": pa.date32(), "is_open": pa.bool_(), "is_offered": pa.bool_()}
    | dict.fromkeys(("status", "lift_reason"), pa.string())
    | dict.fromkeys(("lift", "prior_level", "most_expected"), pa.float64())
)
SCHEMA = pa.schema(
    _PASSED_ON
    | {"model": pa.string()}
    | dict.fromkeys(_NUMBERS, pa.float64())
    | dict.fromkeys(("service_levels", "quantities", "shortages"), pa.list_(pa.float64()))
    | {"demand_points": pa.list_(pa.float32()), "steps": explaining.STEP_LIST}
)


@with_defaults(
    rows=defaults.SERIES,
    coming=defaults.COMING,
    backtests=defaults.BACKTESTS,
    pooled=defaults.POOLED,
)
def plan_store(
    model: StoreModel | None,
    rows: pa.Table,
    settings: PlanSettings,
    coming: pa.Table,
    boosting_rows: pa.Table,
    booster: pa.Table,
    backtests: pa.Table,
    pooled: pa.Table,
) -> pa.Table | None:
    """A row of SCHEMA, in units, for each row of `coming`.

    Args:
        model: From `fit_origins`.
        rows: The store's `series_days`, past and future.
        coming: Its `coming_days`.
        boosting_rows: Its forecast rows in `boosting_features`.
        booster: The row of `daily_boosters` that has seen all sales.
        backtests: Its `candidate_backtests`.
        pooled: `daily_ensemble`.
    """
    if coming.num_rows == 0:
        return None
    panel = Panel.from_rows(rows)
    item, day = panel.positions(coming)
    boosted = np.full((*panel.demand.shape, len(boosting.OUTPUTS)), np.nan)
    boosted[panel.positions(boosting_rows)] = boosting.predict(decode(booster), boosting_rows)
    given = candidates.forecast(
        model["fits"][0] if model else None, panel, coming, boosted[item, day]
    )
    origin = day_number(coming["origin"][0].as_py())
    ensemble = Ensemble.known_at(origin, pooled, backtests, panel.items, settings)
    made = forecast.make(given.columns, item, ensemble)

    ratio, batch = critical_ratios(coming, settings), batch_sizes(coming, panel.unit[item])
    units = (
        made.if_offered()
        | {"sd": made.demand.sd, "demand_points": made.demand.quantiles(POINT_LEVELS)}
        | _plan(made.demand, ratio, batch, settings)
    )
    return pa.table(
        {column: coming[column] for column in _PASSED_ON}
        | {"model": _model_names(given.columns, settings)}
        | {"batch_size": batch, "service_level": ratio}
        | {"service_levels": as_column(np.tile(SERVICE_LEVELS, (len(item), 1)))}
        | {f"{column}_if_offered": units[column] for column in ("forecast", "quantity")}
        | {column: as_column(values) for column, values in made.as_offered(units).items()}
        | explaining.parts(made, given, coming, item)
        | {"steps": explaining.steps(made, given, coming, settings)}
    )


def plan_without_models(
    model: StoreModel | None, rows: pa.Table, settings: PlanSettings, **others: pa.Table
) -> pa.Table | None:
    """The fallback of `plan_store`: the weekday profile, with the prior spread."""
    nothing = {name: table if name == "coming" else table[:0] for name, table in others.items()}
    simple = dataclasses.replace(settings, forecast_model="weekday_profile")
    return plan_store(None, rows, simple, **nothing)


def critical_ratios(days: pa.Table, settings: PlanSettings) -> np.ndarray:
    """As given, else `service_level`."""
    return floats(pc.fill_null(days["critical_ratio"], settings.service_level))


def batch_sizes(days: pa.Table, unit: np.ndarray) -> np.ndarray:
    """As given, else `unit`."""
    given = floats(days["batch_size"])
    return np.where(given > 0, given, unit)


def as_column(values: np.ndarray) -> pa.Array:
    """A matrix becomes a column of lists."""
    if values.ndim == 1:
        return pa.array(values)
    return pa.FixedSizeListArray.from_arrays(values.ravel(), values.shape[1])


def _model_names(columns: dict[str, np.ndarray], settings: PlanSettings) -> np.ndarray:
    names = np.full(len(columns["smoothing"]), settings.forecast_model, dtype=object)
    if settings.forecast_model in columns:
        names[np.isnan(columns[settings.forecast_model])] = "smoothing"
    names[columns["launch_weight"] >= 0.5] = "launch"
    names[columns["is_open"] == 0] = "closed"
    return names


def _plan(
    demand: Demand, ratio: np.ndarray, batch: np.ndarray, settings: PlanSettings
) -> dict[str, np.ndarray]:
    quantities = {
        name: policies.by_name(name, demand, ratio, batch, settings) for name in _POLICIES
    }
    quantity = quantities.get(settings.plan_policy, quantities["least_cost"])
    options = [policies.least_cost(demand, level, batch) for level in SERVICE_LEVELS]
    return {f"quantity_{policy}": values for policy, values in quantities.items()} | {
        "quantity": quantity,
        "expected_waste": waste(demand, quantity),
        "expected_shortage": demand.shortage(quantity),
        "quantities": np.column_stack(options).round(6),
        "shortages": np.column_stack([demand.shortage(x) for x in options]).round(4),
    }
