"""Fits one store's candidates, backtests them, and forecasts with them."""

from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from shikomi.arrays import day_number
from shikomi.model_text import decode
from shikomi.plan import boosting, profiles, prophet_model, prophet_solver, smoothing
from shikomi.plan.panel import Panel
from shikomi.settings import PlanSettings


def fit_store(
    rows: pa.Table,
    settings: PlanSettings,
    origins: pa.Table,
    boosting_rows: pa.Table,
    booster: pa.Table,
) -> dict[str, Any]:
    """The store's models, and what its candidates forecast from each earlier origin.

    `rows` is the store's history in `series_days`. `booster` has seen nothing after any origin.
    """
    panel = Panel.from_rows(rows)
    boosted = boosted_days(decode(booster), boosting_rows, panel)
    backtests = [
        _backtest(
            panel, boosted, day_number(fold["origin"]), day_number(fold["last_date"]), settings
        )
        for fold in origins.sort_by("origin").to_pylist()
    ]
    tables = [table for table in backtests if table is not None]
    return _fit(panel, settings) | {
        "backtests": pa.concat_tables(tables).to_pydict() if tables else None
    }


def fit_smoothing_only(rows: pa.Table, settings: PlanSettings, **_: pa.Table) -> dict[str, Any]:
    """The fallback of `fit_store`."""
    return {"prophet": {}, "smoothing": smoothing.fit(Panel.from_rows(rows)), "backtests": None}


def forecast(
    model: dict[str, Any] | None, panel: Panel, origin: int, boosted: np.ndarray
) -> tuple[dict[str, np.ndarray], smoothing.Smoothed]:
    """Each candidate as items by days, NaN where it has no forecast; and the smoother's detail."""
    smoothed = smoothing.smooth(model["smoothing"] if model else None, panel)
    forecasts = {
        "prophet": prophet_model.predict(model["prophet"] if model else {}, panel, origin),
        "lightgbm": boosted,
        "smoothing": smoothed.forecast,
        "weekday_profile": profiles.weekday_profile(panel),
    }
    return forecasts, smoothed


def boosted_days(model: dict[str, Any] | None, rows: pa.Table, panel: Panel) -> np.ndarray:
    """LightGBM's forecasts for rows of `boosting_features`, as items by days."""
    boosted = np.full(panel.demand.shape, np.nan)
    boosted[panel.positions(rows)] = boosting.predict(model, rows)
    return boosted


def _fit(panel: Panel, settings: PlanSettings) -> dict[str, Any]:
    series = prophet_model.prepare(panel, settings)
    if settings.prophet_engine == "prophet":
        from shikomi.plan import prophet_package

        prophets = prophet_package.fit(series)
    else:
        prophets = prophet_solver.fit(series)
    return {"prophet": prophets, "smoothing": smoothing.fit(panel)}


def _backtest(
    panel: Panel, boosted: np.ndarray, origin: int, last_day: int, settings: PlanSettings
) -> pa.Table | None:
    has_history = panel.is_seen[:, panel.days <= origin].sum(axis=1) > 0
    is_held_out = (panel.days > origin) & (panel.days <= last_day)
    item, day = np.nonzero(panel.is_seen & has_history[:, None] & is_held_out)
    if len(item) == 0:
        return None
    known = panel.known_at(origin, last_day)
    forecasts, smoothed = forecast(_fit(known, settings), known, origin, boosted)
    forecasts["seasonal_naive"] = profiles.seasonal_naive(known)
    numbers = {name: values[item, day] for name, values in forecasts.items()}
    numbers |= {"actual": panel.demand[item, day], "dispersion": smoothed.dispersion[item, day]}
    return pa.table(
        {
            "item_id": pc.take(panel.items, item),
            "day": panel.days[day],
            "horizon": panel.days[day] - origin,
            "is_whole": known.is_whole[item],
            **{name: pa.array(x.round(6), from_pandas=True) for name, x in numbers.items()},
        }
    )
