"""What each candidate forecasts for one store, from any origins."""

from dataclasses import dataclass
from typing import TypedDict

import numpy as np
import pyarrow as pa

from shikomi.plan import boosting, levels, profiles, prophet_model, prophet_solver, smoothing
from shikomi.plan.calibration import SMALL_COUNT
from shikomi.plan.panel import Panel
from shikomi.settings import PlanSettings
from shikomi.settings.plan import CANDIDATES
from shikomi.support.arrays import day_numbers, floats

# A store borrows its chain's weekly pattern until it has traded on this many days.
_NEW_STORE_DAYS = 28


class Fit(TypedDict):
    """A store's own models, fitted to its sales up to `origin`, in days since 1970."""

    origin: int
    prophet: dict[str, prophet_model.Prophet]
    smoothing: smoothing.Smoother


# What the forecast needs of the candidates. All are in units of demand unless they say otherwise.
COLUMNS = (
    # These are NaN where the candidate has no forecast.
    *CANDIDATES,
    # The chance that the level has lately jumped, and the forecast from the level since then.
    *("shift_chance", "shifted"),
    # The weight of `restart`, which is the forecast for an item that comes back or a new store.
    *("restart_share", "restart"),
    # The variance per unit of demand.
    "dispersion",
    # The days since the store last traded.
    "horizon",
    *("is_whole", "is_offered"),
)
# Only a run on the evening itself has these columns, and all other forecasts take these values.
# Launch curves and switch rates are fitted to the newest sales, which an earlier evening must not
# see. A day that is looked back on was open.
LIVE_ONLY = {
    "launch_weight": 0,
    "launch_forecast": 0,
    "launch_spread": 0,
    "own_share": 1,
    "is_open": 1,
}


@dataclass(frozen=True)
class Forecasts:
    """Arrays with one element for each forecast."""

    # COLUMNS, LIVE_ONLY and `seasonal_naive`.
    columns: dict[str, np.ndarray]
    # The smoothing model's factors.
    factors: dict[str, np.ndarray]


def fit(
    known: Panel,
    origin: int,
    chain_weekdays: pa.Table | None,
    settings: PlanSettings,
    prophets: dict[str, prophet_model.Prophet] | None = None,
) -> Fit:
    """Smoothing, and Prophet unless it is given, for a panel without sales after `origin`."""
    borrowed = {}
    if chain_weekdays is not None and known.is_seen.any(axis=0).sum() < _NEW_STORE_DAYS:
        weeks = chain_weekdays.filter(day_numbers(chain_weekdays["origin"]) <= origin)
        latest = {row["item_id"]: row["factors"] for row in weeks.sort_by("origin").to_pylist()}
        # The row without an item is the pattern of all items.
        if None in latest:
            borrowed = {item: latest.get(item, latest[None]) for item in known.items}
    return {
        "origin": origin,
        "prophet": prophets or _prophets(known, settings),
        "smoothing": smoothing.fit(known, borrowed),
    }


def _prophets(known: Panel, settings: PlanSettings) -> dict[str, prophet_model.Prophet]:
    series = prophet_model.prepare(known, settings)
    if settings.prophet_engine == "prophet":
        from shikomi.plan import prophet_package

        return prophet_package.fit(series)
    return prophet_solver.fit(series)


def forecast(model: Fit | None, panel: Panel, days: pa.Table, boosted: np.ndarray) -> Forecasts:
    """A forecast for each row of `days`.

    They have item_id, origin, date, lift, prior_level and is_offered, and may have LIVE_ONLY. The
    pattern rests on the sales up to the first origin, and the levels on those up to each row's
    own. `boosted` is from `boosting.predict`. A paused item is forecast as if it came back.
    """
    item, day = panel.positions(days)
    origins = day_numbers(days["origin"])
    origin = (origins - panel.days[0]).clip(0)
    panel = panel.known_at(origins.max(), panel.days[day.max()])
    first = panel.known_at(origins.min(), panel.days[-1])
    pattern = smoothing.pattern(model["smoothing"] if model else None, first)
    product = pattern.product
    level = levels.at_origins(panel, product, pattern.noise, item, origin)
    factors = {part: values[item, day] for part, values in pattern.factors.items()}
    usual = product[item, day]

    prior_level = floats(days["prior_level"])
    is_returning, is_paused = ~np.isnan(prior_level), floats(days["is_offered"]) == 0
    # The level of an earlier season already includes the season's effect.
    factors["season"] = np.where(is_returning, 1, factors["season"])
    restart = np.select(
        [is_returning, is_paused], [prior_level, level.when_last_sold], level.smoothed
    )
    # Only smoothing knows the chain's pattern, so a new store leans on it.
    is_borrowing = bool(model and model["smoothing"]["chain_weekdays"])
    newness = is_borrowing * (1 - level.trading_days / _NEW_STORE_DAYS).clip(0)
    share = np.where(is_returning | is_paused, 1, newness)

    prophets = prophet_model.predict(model["prophet"] if model else {}, panel, origins.min())
    ordinary = {
        "prophet": prophets[item, day],
        "smoothing": level.smoothed * usual,
        "weekday_profile": profiles.weekday_profile(panel, item, origin, day),
        "last_days": level.last_days * usual,
        "store_pace": level.smoothed * level.store_pace * usual,
        "shifted": level.since_shift * usual,
        "restart": restart * np.prod(list(factors.values()), axis=0),
        **dict(zip(boosting.OUTPUTS, boosted.T, strict=True)),
    }
    lift = floats(days["lift"])
    columns = {name: values * lift for name, values in ordinary.items()}
    # The median of a small count is no guide to its mean, so there the mean stands in for it.
    mean, median, is_whole = columns["lightgbm"], columns["lightgbm_median"], first.is_whole[item]
    is_stand_in = np.isnan(median) | (is_whole & (mean < SMALL_COUNT))
    columns["lightgbm_median"] = np.where(is_stand_in, mean, median)
    typical = share * columns["restart"] + (1 - share) * columns["smoothing"]
    columns |= {
        "seasonal_naive": profiles.seasonal_naive(panel, item, origin, day),
        "restart_share": share,
        "shift_chance": level.shift_chance,
        "dispersion": (pattern.noise[item] * np.sqrt(typical)).clip(1e-9),
        "horizon": day - level.last_trading_day,
        "is_whole": is_whole,
        "is_offered": ~is_paused,
    } | _live_only(days)
    # An item without history in this store has nothing but its launch curve.
    is_unknown = (panel.is_seen.sum(axis=1)[item] == 0) & ~is_returning
    columns["launch_weight"][is_unknown & (columns["launch_forecast"] > 0)] = 1
    return Forecasts(columns, factors)


def of_backtests(backtests: pa.Table) -> dict[str, np.ndarray]:
    """`Forecasts.columns`, as `candidate_backtests` has stored them."""
    return {name: floats(backtests[name]) for name in COLUMNS} | _live_only(backtests)


def _live_only(days: pa.Table) -> dict[str, np.ndarray]:
    return {
        name: np.nan_to_num(floats(days[name]), nan=default)
        if name in days.column_names
        else np.full(days.num_rows, float(default))
        for name, default in LIVE_ONLY.items()
    }
