"""Exponential smoothing of demand that has been cleared of its known effects.

    demand = level × weekday × season × weather × holiday × promotion

`fit` finds the last three as quasi-Poisson regressions, each item's shrunk towards its store's.
Level, weekday and season are smoothed afresh from the newest sales at every forecast.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np

from shikomi.plan import decay
from shikomi.plan.panel import Panel

YEAR = 364

# Half-lives in days. The level is a mean over several, which needs no search per series.
_LEVEL_HALF_LIVES = (3, 10, 30)
_PAST_LEVEL_HALF_LIFE = 14
_SEASON_HALF_LIFE = 3
_WEEKDAY_HALF_LIFE = 120
_NOISE_HALF_LIFE = 42

# Variance grows with the mean faster than that of counts (1), and slower than in proportion (2).
_NOISE_POWER = 1.5

# Prior sd of a log effect for the store, and of an item's departure from it.
_STORE_EFFECT_SD, _ITEM_EFFECT_SD = 0.3, 0.12
_ITEM_WEEKDAY_SD = 0.2
_ROUNDS = 4

# How much of last year's swing recurs, for the store and for an item beyond its store, until a
# second year tells; and the prior sd of these shares.
_RECURRENCE = (0.8, 0.3)
_RECURRENCE_SD = 0.25
_SWING_DAYS = 21

_EFFECT_PARTS = (
    "weather",
    "weather",
    "holiday",
    "holiday",
    "holiday",
    "holiday",
    "holiday",
    "promotion",
)


@dataclass(frozen=True)
class Smoothed:
    """Items by days: the forecast, its factors, and the variance per unit of demand."""

    forecast: np.ndarray
    factors: dict[str, np.ndarray]
    dispersion: np.ndarray


def fit(panel: Panel) -> dict[str, Any]:
    """Log effects for the store and each item, and how far the seasons recur."""
    seen, demand = panel.is_seen, np.nan_to_num(panel.demand)
    temperatures = panel.temperature[seen.any(axis=0) & ~np.isnan(panel.temperature)]
    temperature = float(temperatures.mean()) if len(temperatures) else None
    columns = _effect_columns(panel, temperature)
    store, items = np.zeros(len(columns)), np.zeros((len(panel.items), len(columns)))
    effects, weekday = seen.astype(float), np.ones(demand.shape)
    for _ in range(_ROUNDS):
        level = decay.ratio(demand, effects * weekday, _PAST_LEVEL_HALF_LIFE)
        weekday = np.prod(_weekday_factors(panel, level * effects), axis=0)
        mean = level * weekday * effects
        dispersion = _dispersion(demand, mean)
        for at, column in enumerate(columns):
            score = ((demand - mean) * column).sum(axis=1) / dispersion
            information = (mean * column**2).sum(axis=1) / dispersion
            before = items[:, at].copy()
            store[at], items[:, at] = _pooled_step(before, score, information)
            change = np.exp((items[:, at] - before)[:, None] * column)
            mean, effects = mean * change, effects * change
    return {
        "temperature": temperature,
        "store": store,
        "items": dict(zip(panel.items, items, strict=True)),
        "recurrence": _recurrence(demand, effects * weekday),
    }


def smooth(model: dict[str, Any] | None, panel: Panel) -> Smoothed:
    """Level and factors for every day. An item that the model has not seen gets the store's."""
    demand = np.nan_to_num(panel.demand)
    factors = _effect_factors(model, panel)
    effects = np.prod(list(factors.values()), axis=0) * panel.is_seen
    weekday = np.ones(demand.shape)
    for _ in range(2):
        past_level = decay.ratio(demand, effects * weekday, _PAST_LEVEL_HALF_LIFE)
        factors["weekday"], day_off = _weekday_factors(panel, past_level * effects)
        weekday = factors["weekday"] * day_off
    factors["holiday"] = factors["holiday"] * day_off

    exposure = effects * weekday
    recurrence = model["recurrence"] if model else _RECURRENCE
    swings = (_years_before(swing) for swing in _swings(demand, exposure))
    season = np.exp(sum(share * swing for share, swing in zip(recurrence, swings, strict=True)))
    levels = [decay.last_ratio(demand, exposure * season, days) for days in _LEVEL_HALF_LIVES]
    level = np.mean(levels, axis=0)
    factors["season"] = season * np.ones(demand.shape)
    # Season and weather are told against the last weeks, so the level is one that staff recognize.
    for part in ("season", "weather"):
        lately = decay.last_ratio(factors[part] * panel.is_seen, panel.is_seen, 7)
        lately[lately == 0] = 1
        factors[part], level = factors[part] / lately[:, None], level * lately
    forecast = level[:, None] * np.prod(list(factors.values()), axis=0)
    recency = decay.weights(panel.is_seen.max(axis=0), _NOISE_HALF_LIFE)
    noise = _noise(demand, past_level * exposure, recency)
    return Smoothed(forecast, factors, (noise[:, None] * forecast ** (_NOISE_POWER - 1)).clip(1e-9))


def _effect_columns(panel: Panel, temperature: float | None) -> list[np.ndarray]:
    """One column for each of `_EFFECT_PARTS`."""
    is_ordinary = 1 - panel.is_holiday
    warmth = (panel.temperature - (np.nan if temperature is None else temperature)) / 10
    return [
        np.nan_to_num(warmth).clip(-4, 4),
        np.nan_to_num(np.log1p(panel.precipitation.clip(0)) / 2 - 0.25),
        panel.is_holiday,
        is_ordinary * (panel.days_to_holiday == 1),
        is_ordinary * (panel.days_to_holiday == 2),
        is_ordinary * (panel.days_from_holiday == 1),
        panel.is_event,
        panel.is_promotion,
    ]


def _effect_factors(model: dict[str, Any] | None, panel: Panel) -> dict[str, np.ndarray]:
    logs = {part: np.zeros(panel.demand.shape) for part in _EFFECT_PARTS}
    if model:
        effects = np.array([model["items"].get(item, model["store"]) for item in panel.items])
        for at, column in enumerate(_effect_columns(panel, model["temperature"])):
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


def _dispersion(demand: np.ndarray, mean: np.ndarray) -> np.ndarray:
    """Variance over mean, per item. A few days that vary by a quarter stand in at first."""
    total = mean.sum(axis=1)
    usual = total / np.maximum((mean > 0).sum(axis=1), 1)
    squares = ((demand - mean) ** 2).sum(axis=1) + 2 * (0.25 * usual) ** 2
    return np.maximum(decay.divide(squares, total + 2 * usual), 1e-9)


def _noise(demand: np.ndarray, mean: np.ndarray, weights: np.ndarray) -> np.ndarray:
    """Per item, φ in variance = φ·mean^power, from absolute errors: a wild day sways them less."""
    usual = (mean @ weights) / np.maximum((mean > 0) @ weights, 1e-300)
    misses = np.abs(demand - mean) @ weights + 2 * 0.2 * usual
    scale = mean ** (_NOISE_POWER / 2) @ weights + 2 * usual ** (_NOISE_POWER / 2)
    return np.pi / 2 * decay.divide(misses, scale) ** 2


def _weekday_factors(panel: Panel, mean: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Slowly changing weekday factors, and the factor that makes a holiday like a Sunday."""
    demand = np.nan_to_num(panel.demand)
    weight = (1 - panel.is_holiday) / _dispersion(demand, mean)[:, None]
    sold, expected = decay.weekly(demand * weight, mean * weight, half_life=_WEEKDAY_HALF_LIFE)
    store = (sold.sum(axis=0) + 1) / (expected.sum(axis=0) + 1)
    prior = _ITEM_WEEKDAY_SD**-2
    weekday = (sold + prior * store) / (expected + prior)

    # 1 January 1970 was a Thursday.
    days_to_sunday = (3 - panel.days) % 7
    sunday = np.arange(len(panel.days)) + days_to_sunday
    sunday = np.where(sunday < len(panel.days), sunday, sunday - 7).clip(0)
    return weekday, np.where(panel.is_holiday > 0, weekday[:, sunday] / weekday, 1)


def _swings(demand: np.ndarray, exposure: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Log departures from the long-run level: the store's, and each item's beyond the store's."""
    expected = decay.ratio(demand, exposure, YEAR) * exposure
    store = decay.ratio(demand.sum(axis=0), expected.sum(axis=0), _SEASON_HALF_LIFE).clip(0.05)
    expected = expected * store
    weight = 1 / _dispersion(demand, expected)[:, None]
    sold, usual = (decay.both_ways(x * weight, 2 * _SEASON_HALF_LIFE) for x in (demand, expected))
    return np.log(store)[None, :], np.log((sold + 10) / (usual + 10))


def _years_before(swing: np.ndarray) -> np.ndarray:
    """Each day's mean swing in earlier years. The first year has its first day's throughout."""
    days = swing.shape[1]
    if days <= YEAR:
        return np.zeros(swing.shape)
    total, count = np.zeros(swing.shape), np.zeros(days)
    for shift in range(YEAR, days, YEAR):
        total[:, shift:] += swing[:, :-shift]
        count[shift:] += 1
    return np.where(count > 0, total / np.maximum(count, 1), swing[:, :1])


def _recurrence(demand: np.ndarray, exposure: np.ndarray) -> list[float]:
    """Slopes of this year's three-week changes on earlier years', shrunk to the prior ones."""
    shares = []
    volume = demand.sum(axis=1, keepdims=True) / max(demand.sum(), 1e-9)
    is_seen = exposure > 0
    masks = (is_seen.any(axis=0, keepdims=True), is_seen * volume)
    for swing, mask, prior in zip(_swings(demand, exposure), masks, _RECURRENCE, strict=True):
        now, before = (
            x[:, YEAR + _SWING_DAYS :] - x[:, YEAR:-_SWING_DAYS]
            for x in (swing, _years_before(swing))
        )
        weight = mask[:, YEAR + _SWING_DAYS :] / _SWING_DAYS
        noise = (weight * (now - prior * before) ** 2).sum() / max(weight.sum(), 1e-9)
        belief = max(noise, 1e-6) / _RECURRENCE_SD**2
        slope = ((weight * now * before).sum() + belief * prior) / (
            (weight * before**2).sum() + belief
        )
        shares.append(float(np.clip(slope, 0, 1)))
    return shares
