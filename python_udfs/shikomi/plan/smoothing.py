"""Exponential smoothing of demand that has been cleared of its known effects.

    demand = level × weekday × season × weather × holiday × promotion

`fit` finds the last three as quasi-Poisson regressions, each item's shrunk towards its store's.
`pattern` smooths weekday and season afresh at every forecast, and `levels` does so for the level.
"""

from dataclasses import dataclass
from typing import TypedDict

import numpy as np

from shikomi.plan import decay, noise, seasons
from shikomi.plan.panel import Panel

# Half-lives in days.
_PAST_LEVEL_HALF_LIFE = 14
_WEEKDAY_HALF_LIFE = 120
_NOISE_HALF_LIFE = 42

# Prior sd of a log effect for the store, and of an item's departure from it.
_STORE_EFFECT_SD, _ITEM_EFFECT_SD = 0.3, 0.12
# The same for a weekday's factor. A store departs little from a pattern that it has borrowed.
_STORE_WEEKDAY_SD, _ITEM_WEEKDAY_SD, _BORROWED_WEEKDAY_SD = 1, 0.2, 0.1
_ROUNDS = 3

_EFFECT_PARTS = (*["weather"] * 2, *["holiday"] * 5, "promotion")


class Smoother(TypedDict):
    """What is stored. Effects are logarithms, one for each of `_EFFECT_PARTS`."""

    mean_temperature: float | None
    store_effects: list[float]
    item_effects: dict[str, list[float]]
    recurrence: list[float]
    # For a new store, its chain's factors from Monday to Sunday, by item. Else empty.
    chain_weekdays: dict[str, list[float]]


@dataclass(frozen=True)
class Pattern:
    """All but the level: the factors as items by days, and each item's φ (see `noise.recent`)."""

    factors: dict[str, np.ndarray]
    noise: np.ndarray

    @property
    def product(self) -> np.ndarray:
        return np.prod(list(self.factors.values()), axis=0)


def fit(panel: Panel, chain_weekdays: dict[str, list[float]]) -> Smoother:
    """Log effects for the store and each item, and how far the seasons recur."""
    seen, demand = panel.is_seen, panel.seen_demand
    temperatures = panel.temperature[seen & ~np.isnan(panel.temperature)]
    temperature = float(temperatures.mean()) if len(temperatures) else None
    columns = _effect_columns(panel, temperature)
    store, items = np.zeros(len(columns)), np.zeros((len(panel.items), len(columns)))
    effects, weekday = seen.astype(float), _borrowed(panel, chain_weekdays)
    for _ in range(_ROUNDS):
        level = decay.ratio(demand, effects * weekday, _PAST_LEVEL_HALF_LIFE)
        weekday = np.multiply(*_weekday_factors(panel, level * effects, chain_weekdays))
        mean = level * weekday * effects
        dispersion = noise.dispersion(demand, mean)
        for at, column in enumerate(columns):
            # Most effects act on a few days only, and the others need no arithmetic.
            days = np.flatnonzero(column.any(axis=0))
            x, expected = column[:, days], mean[:, days]
            score = ((demand[:, days] - expected) * x).sum(axis=1) / dispersion
            information = (expected * x**2).sum(axis=1) / dispersion
            before = items[:, at].copy()
            store[at], items[:, at] = _pooled_step(before, score, information)
            change = np.exp((items[:, at] - before)[:, None] * x)
            mean[:, days] *= change
            effects[:, days] *= change
    return {
        "mean_temperature": temperature,
        "store_effects": store.tolist(),
        "item_effects": dict(zip(panel.items, items.tolist(), strict=True)),
        "recurrence": seasons.fit_recurrence(demand, effects * weekday),
        "chain_weekdays": chain_weekdays,
    }


def pattern(model: Smoother | None, panel: Panel) -> Pattern:
    """The factors for every day. An item that the model has not seen gets the store's."""
    demand, chain_weekdays = panel.seen_demand, model["chain_weekdays"] if model else {}
    factors = _effect_factors(model, panel)
    effects = np.prod(list(factors.values()), axis=0) * panel.is_seen
    weekday = _borrowed(panel, chain_weekdays)
    for _ in range(2):
        past_level = decay.ratio(demand, effects * weekday, _PAST_LEVEL_HALF_LIFE)
        factors["weekday"], day_off = _weekday_factors(panel, past_level * effects, chain_weekdays)
        weekday = factors["weekday"] * day_off
    factors["holiday"] = factors["holiday"] * day_off

    exposure = effects * weekday
    recurrence = model["recurrence"] if model else seasons.PRIOR_RECURRENCE
    factors["season"] = seasons.factors(demand, exposure, recurrence)
    # The factors for season and weather are given relative to the last weeks. The level is then the
    # item's recent level, which staff will recognize.
    is_trading = np.asarray(panel.is_seen.any(axis=0))
    if is_trading.any():
        for part in ("season", "weather"):
            lately = np.average(factors[part], axis=1, weights=decay.weights(is_trading, 7))
            factors[part] = factors[part] / lately[:, None]
    recency = decay.weights(is_trading, _NOISE_HALF_LIFE)
    return Pattern(factors, noise.recent(demand, past_level * exposure, recency))


def _effect_columns(panel: Panel, temperature: float | None) -> list[np.ndarray]:
    """One for each of `_EFFECT_PARTS`: items by days, or a single row for all items."""
    is_ordinary = 1 - panel.is_holiday
    warmth = (panel.temperature - (np.nan if temperature is None else temperature)) / 10
    columns = (
        np.nan_to_num(warmth).clip(-4, 4),
        np.nan_to_num(np.log1p(panel.precipitation.clip(0)) / 2 - 0.25),
        panel.is_holiday,
        is_ordinary * (panel.days_to_holiday == 1),
        is_ordinary * (panel.days_to_holiday == 2),
        is_ordinary * (panel.days_from_holiday == 1),
        panel.is_event,
        panel.is_promotion,
    )
    return [np.atleast_2d(column) for column in columns]


def _effect_factors(model: Smoother | None, panel: Panel) -> dict[str, np.ndarray]:
    logs = {part: np.zeros(panel.demand.shape) for part in _EFFECT_PARTS}
    if model:
        own, store = model["item_effects"], model["store_effects"]
        effects = np.array([own.get(item, store) for item in panel.items])
        for at, column in enumerate(_effect_columns(panel, model["mean_temperature"])):
            logs[_EFFECT_PARTS[at]] += effects[:, [at]] * column
    return {part: np.exp(log) for part, log in logs.items()}


def _pooled_step(
    effects: np.ndarray, score: np.ndarray, information: np.ndarray
) -> tuple[float, np.ndarray]:
    """A Newton step of a two-level normal model: the store's effect, then each item's."""
    own = effects + (score / np.maximum(information, 1e-9)).clip(-1, 1)
    trust = information / (information + _ITEM_EFFECT_SD**-2)
    store = (trust * own).sum() / (trust.sum() + (_ITEM_EFFECT_SD / _STORE_EFFECT_SD) ** 2)
    return store, store + trust * (own - store)


def _borrowed(panel: Panel, chain_weekdays: dict[str, list[float]]) -> np.ndarray:
    """Items by days: the chain's weekday factors, or 1 where there are none."""
    return np.array([chain_weekdays.get(item, [1.0] * 7) for item in panel.items])[
        :, panel.weekdays
    ]


def _weekday_factors(
    panel: Panel, mean: np.ndarray, chain_weekdays: dict[str, list[float]]
) -> tuple[np.ndarray, np.ndarray]:
    """Slowly changing weekday factors, and the factor that makes a holiday like a Sunday."""
    demand, borrowed = panel.seen_demand, _borrowed(panel, chain_weekdays)
    mean = mean * borrowed
    weight = (1 - panel.is_holiday) / noise.dispersion(demand, mean)[:, None]
    sold, expected = decay.weekly(demand * weight, mean * weight, half_life=_WEEKDAY_HALF_LIFE)
    store_prior, item_prior = _STORE_WEEKDAY_SD**-2, _ITEM_WEEKDAY_SD**-2
    if chain_weekdays:
        store_prior = item_prior = _BORROWED_WEEKDAY_SD**-2
    store = (sold.sum(axis=0) + store_prior) / (expected.sum(axis=0) + store_prior)
    weekday = borrowed * (sold + item_prior * store) / (expected + item_prior)

    sunday = np.arange(len(panel.days)) + 6 - panel.weekdays
    sunday = np.where(sunday < len(panel.days), sunday, sunday - 7).clip(0)
    day_off, holidays = np.ones(weekday.shape), panel.is_holiday > 0
    day_off[:, holidays] = weekday[:, sunday[holidays]] / weekday[:, holidays]
    return weekday, day_off
