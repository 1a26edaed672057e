"""What runs on earlier evenings would have published, from models that saw nothing later."""

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from shikomi.plan import boosting, candidates, forecast, planning, policies
from shikomi.plan.distributions import POINT_LEVELS
from shikomi.plan.ensemble import Ensemble
from shikomi.plan.panel import Panel, item_index
from shikomi.plan.stores import StoreModel, by_fit
from shikomi.settings import PlanSettings
from shikomi.support.arrays import day_numbers, floats
from shikomi.support.model_text import decode

_NUMBERS = ("forecast", "p10", "p50", "p90", "quantity", "batch_size", "service_level")
REPLAY_SCHEMA = pa.schema(
    {"item_id": pa.string(), "origin": pa.date32(), "date": pa.date32(), "is_offered": pa.bool_()}
    | dict.fromkeys(_NUMBERS, pa.float64())
    | {"demand_points": pa.list_(pa.float32())}
)


def replay_store(
    model: StoreModel | None,
    rows: pa.Table,
    settings: PlanSettings,
    days: pa.Table,
    booster: pa.Table,
    backtests: pa.Table,
    pooled: pa.Table,
) -> pa.Table | None:
    """A row of REPLAY_SCHEMA, in units, for each of `days` whose origin some fit is old enough for.

    Args:
        model: From `fit_origins`.
        rows: The store's `series_days`, past and future.
        days: Its replay rows in `boosting_features`, with the columns of `item_margins`.
        booster: The row of `daily_boosters` that made the backtests.
        backtests: Its `candidate_backtests`.
        pooled: `daily_ensemble`.
    """
    panel, trees, parts = Panel.from_rows(rows), decode(booster), []
    days = days.filter(day_numbers(days["origin"]) >= panel.days[0])
    # A store that is younger than every backtest is replayed without models of its own.
    for fit, served in by_fit(model["fits"] if model else [], days):
        first_origin = day_numbers(served["origin"]).min()
        ensemble = Ensemble.known_at(first_origin, pooled, backtests, panel.items, settings)
        unit = panel.known_at(first_origin, first_origin).unit
        parts.append(_replay(fit, trees, ensemble, panel, unit, served))
    return pa.concat_tables(parts) if parts else None


def _replay(
    fit: candidates.Fit | None,
    trees: boosting.Booster | None,
    ensemble: Ensemble,
    panel: Panel,
    unit: np.ndarray,
    days: pa.Table,
) -> pa.Table:
    item, settings = item_index(days, panel.items), ensemble.settings
    given = candidates.forecast(fit, panel, days, boosting.predict(trees, days))
    made = forecast.make(given.columns, item, ensemble)
    ratio, batch = planning.critical_ratios(days, settings), planning.batch_sizes(days, unit[item])
    units = made.as_offered(
        made.if_offered()
        | {"quantity": policies.by_name(settings.plan_policy, made.demand, ratio, batch, settings)}
        | {"demand_points": made.demand.quantiles(POINT_LEVELS).astype(np.float32)}
    )
    points = planning.as_column(units.pop("demand_points")).cast(pa.list_(pa.float32()))
    horizon = day_numbers(days["date"]) - day_numbers(days["origin"])
    return pa.table(
        {name: days[name] for name in ("item_id", "origin", "date", "is_offered")}
        | units
        | {"batch_size": batch, "service_level": ratio}
        | {"demand_points": pc.if_else(horizon <= floats(days["days_ahead"]), points, None)}
    )
