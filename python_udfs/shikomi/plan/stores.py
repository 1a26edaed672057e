"""Fits one store's models, now and at each earlier origin."""

from collections.abc import Iterator, Sequence
from typing import Any, TypedDict

import numpy as np
import pyarrow as pa

from shikomi.plan import candidates, defaults, smoothing
from shikomi.plan.candidates import Fit
from shikomi.plan.panel import Panel
from shikomi.settings import PlanSettings
from shikomi.support.arrays import day_numbers
from shikomi.support.defaults import with_defaults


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
    fits: list[Fit] = []
    for number, origin in enumerate(np.sort(day_numbers(origins["origin"])).tolist()):
        known = panel.known_at(origin, origin)
        # Prophet takes longest to fit. So where it is only one of several candidates, every second
        # backtest makes do with that of the one before.
        is_reused = fits and number % 2 and settings.forecast_model != "prophet"
        prophets = fits[0]["prophet"] if is_reused else None
        if known.is_seen.any():
            fits.insert(0, candidates.fit(known, origin, chain_weekdays, settings, prophets))
    fits.insert(0, candidates.fit(panel, int(panel.days[-1]), chain_weekdays, settings))
    return {"fits": fits, "prophet_items": sorted(fits[0]["prophet"])}


@with_defaults(rows=defaults.SERIES)
def fit_smoothing_only(rows: pa.Table, settings: PlanSettings, **_: pa.Table) -> dict[str, Any]:
    """The fallback of `fit_origins` and `fit_store`."""
    panel = Panel.from_rows(rows)
    fit: Fit = {"origin": int(panel.days[-1]), "prophet": {}, "smoothing": smoothing.fit(panel, {})}
    return {"fits": [fit], "prophet_items": [], "backtests": None}


def by_fit(fits: Sequence[Fit], days: pa.Table) -> Iterator[tuple[Fit | None, pa.Table]]:
    """`days`, split by the newest fit that saw nothing after their origin. None gets the rest."""
    for fit in fits:
        is_served = day_numbers(days["origin"]) >= fit["origin"]
        if is_served.any():
            yield fit, days.filter(is_served)
            days = days.filter(~is_served)
    if days.num_rows:
        yield None, days
