"""Fits one store's models, now and at each earlier origin, and backtests its candidates."""

from collections.abc import Iterator, Sequence
from typing import Any, TypedDict

import numpy as np
import pyarrow as pa

from shikomi.plan import boosting, candidates, defaults, smoothing
from shikomi.plan.candidates import Fit
from shikomi.plan.panel import Panel
from shikomi.settings import PlanSettings
from shikomi.settings.plan import CANDIDATES
from shikomi.support.arrays import day_number, day_numbers, floats
from shikomi.support.defaults import with_defaults
from shikomi.support.model_text import decode

# These columns of `boosting_features` are passed on as they are.
_PASSED_ON = {
    "item_id": pa.string(),
    "fold": pa.int32(),
    "origin": pa.date32(),
    "date": pa.date32(),
    "is_rolling": pa.bool_(),
    "is_offered": pa.bool_(),
}
_NUMBERS = (
    *("actual", *CANDIDATES, *boosting.QUANTILES, "seasonal_naive"),
    *("shifted", "shift_chance", "restart", "restart_share", "dispersion"),
)
CANDIDATE_SCHEMA = pa.schema(
    _PASSED_ON
    | {"horizon": pa.int32(), "is_whole": pa.bool_()}
    | dict.fromkeys(_NUMBERS, pa.float64())
)


class StoreModel(TypedDict):
    """What is stored for a store."""

    # The newest first. The earlier ones make the backtests and the replay.
    fits: list[Fit]
    # The items for which the newest fit has a Prophet model.
    prophet_items: list[str]


def fit_origins(
    rows: pa.Table,
    settings: PlanSettings,
    origins: pa.Table,
    chain_weekdays: pa.Table | None = None,
) -> StoreModel:
    """The store's models on its last day, and at each origin by which it had sales.

    Args:
        rows: The store's history in `series_days`.
        origins: `backtest_origins`.
        chain_weekdays: `chain_weekdays`, which a new store borrows.
    """
    panel = Panel.from_rows(rows)
    fits = [candidates.fit(panel, int(panel.days[-1]), chain_weekdays, settings)]
    for origin in map(day_number, origins.sort_by("fold")["origin"].to_pylist()):
        known = panel.known_at(origin, origin)
        if known.is_seen.any():
            fits.append(candidates.fit(known, origin, chain_weekdays, settings))
    return {"fits": fits, "prophet_items": sorted(fits[0]["prophet"])}


@with_defaults(rows=defaults.SERIES)
def fit_smoothing_only(rows: pa.Table, settings: PlanSettings, **_: pa.Table) -> dict[str, Any]:
    """The fallback of `fit_origins` and `fit_store`."""
    panel = Panel.from_rows(rows)
    fit: Fit = {"origin": int(panel.days[-1]), "prophet": {}, "smoothing": smoothing.fit(panel, {})}
    return {"fits": [fit], "prophet_items": [], "backtests": None}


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


def by_fit(fits: Sequence[Fit], days: pa.Table) -> Iterator[tuple[Fit | None, pa.Table]]:
    """`days`, split by the newest fit that saw nothing after their origin. None gets the rest."""
    for fit in fits:
        is_served = day_numbers(days["origin"]) >= fit["origin"]
        if is_served.any():
            yield fit, days.filter(is_served)
            days = days.filter(~is_served)
    if days.num_rows:
        yield None, days


def _backtest(fit: Fit, trees: boosting.Booster | None, panel: Panel, days: pa.Table) -> pa.Table:
    not_paused = np.zeros(days.num_rows, dtype=bool)
    forecasts = candidates.forecast(fit, panel, days, boosting.predict(trees, days), not_paused)
    columns = forecasts.columns | {"actual": floats(days["demand"])}
    return pa.table(
        {name: days[name] for name in _PASSED_ON}
        | {name: pa.array(values, from_pandas=True) for name, values in columns.items()}
    )
