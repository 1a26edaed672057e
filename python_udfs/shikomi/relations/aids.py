"""Price elasticities of one category, from the Almost Ideal Demand System.

Shares are w_s = α_s + Σ γ_sk·ln p_k + β_s·ln(X/P), and the category's demand is
ln(X/P) = ψ + ε·ln P, where X is takings and P the Stone index at mean shares.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pyarrow as pa

from shikomi.arrays import day_numbers, floats
from shikomi.relations.evidence import orthonormal
from shikomi.relations.grid import codes
from shikomi.settings import RelationSettings

_MIN_DAYS, _MIN_WEEKS, _DAYS_PER_ITEM = 40, 8, 5
# The least standard deviation of log price, beyond what the controls and other prices explain.
_MIN_PRICE_SPREAD = 0.01
_ROUNDS = 20


@dataclass(frozen=True)
class _Market:
    """Store-days by items, NaN where an item was not on sale."""

    stores: np.ndarray
    dates: np.ndarray
    takings: np.ndarray
    log_prices: np.ndarray

    def part(self, items: list[int]) -> "_Market":
        """These items, on the days when all were on sale and one of them was sold."""
        takings, log_prices = self.takings[:, items], self.log_prices[:, items]
        days = np.isfinite(takings + log_prices).all(axis=1) & (takings.sum(axis=1) > 0)
        return _Market(self.stores[days], self.dates[days], takings[days], log_prices[days])

    def residuals(self, values: np.ndarray) -> np.ndarray:
        """`values` less what the store, the weekday, the season and a trend explain."""
        years = (self.dates - self.dates.min()) / 365.25
        waves = [wave(2 * np.pi * years) for wave in (np.sin, np.cos) if years.max() > 0.9]
        controls = np.column_stack([self.dates[:, None] % 7 == np.arange(7), years, *waves])
        basis = orthonormal(self._within_stores(controls).round(12))
        values = self._within_stores(values)
        return values - basis @ (basis.T @ values)

    def _within_stores(self, values: np.ndarray) -> np.ndarray:
        _, starts, days = np.unique(self.stores, return_index=True, return_counts=True)
        return values - np.repeat(np.add.reduceat(values, starts) / days[:, None], days, axis=0)


def fit_category(rows: pa.Table, settings: RelationSettings) -> dict[str, Any]:
    """From rows in the form of `category_prices`: `elasticities`, and a count of `left_out`."""
    names, market = _market(rows)
    items = _choose(market, settings.elasticity_items)
    chosen = [names[item] for item in items]
    return {
        "elasticities": _elasticities(chosen, market.part(items)) if items else [],
        "left_out": len(names) - len(items),
    }


def _market(rows: pa.Table) -> tuple[list[str], _Market]:
    names, item = codes(rows["item_id"])
    keys = codes(rows["store_id"])[1].astype(np.int64) * 2**20 + day_numbers(rows["date"])
    keys, day = np.unique(keys, return_inverse=True)
    stores, dates = np.divmod(keys, 2**20)
    takings, prices = np.full((2, len(keys), len(names)), np.nan)
    takings[day, item], prices[day, item] = floats(rows["amount"]), floats(rows["price"])
    return names, _Market(stores, dates, takings, np.log(prices))


def _choose(market: _Market, limit: int) -> list[int]:
    """By takings: items that sell on most days, together, at a price that moves on its own."""
    chosen: list[int] = []
    needed = _MIN_DAYS
    for item in np.argsort(-np.nansum(market.takings, axis=0), kind="stable").tolist():
        part = market.part([*chosen, item])
        days = len(part.dates)
        if days < max(needed, _DAYS_PER_ITEM * (len(chosen) + 1)):
            continue
        on_sale = np.isfinite(market.takings[:, item]).sum()
        is_slow = (market.takings[:, item] > 0).sum() < on_sale / 2
        if is_slow or len(np.unique(part.dates // 7)) < _MIN_WEEKS:
            continue
        own_spreads = np.abs(np.diag(np.linalg.qr(part.residuals(part.log_prices), mode="r")))
        if own_spreads.min() / np.sqrt(days) >= _MIN_PRICE_SPREAD:
            needed = needed if chosen else max(needed, days // 2)
            chosen.append(item)
        if len(chosen) == limit:
            break
    return sorted(chosen)


def _elasticities(names: list[str], market: _Market) -> list[dict[str, Any]]:
    total = market.takings.sum(axis=1, keepdims=True)
    w = (market.takings / total).mean(axis=0)
    shares, prices = market.residuals(market.takings / total), market.residuals(market.log_prices)
    index = prices @ w
    real = market.residuals(np.log(total))[:, 0] - index
    week = np.unique(market.dates // 7, return_inverse=True)[1]

    # Each estimate comes with every week's influence on it, from which the errors follow.
    epsilon = float(index @ real / (index @ index))
    d_epsilon = np.bincount(week, index * (real - epsilon * index)) / (index @ index)
    system, d_system = _share_system(shares, prices, real, week)
    gamma, beta = system[:, :-1], system[:, -1:]
    elasticity = (gamma + epsilon * beta * w) / w[:, None] + (1 + epsilon) * w - np.eye(len(w))
    d_elasticity = (d_system[:, :, :-1] + epsilon * d_system[:, :, -1:] * w) / w[:, None]
    d_elasticity += d_epsilon[:, None, None] * (beta * w / w[:, None] + w)
    small_sample = len(d_epsilon) / (len(d_epsilon) - 1) * len(week) / (len(week) - len(w) - 1)
    error = np.sqrt(small_sample * (d_elasticity**2).sum(axis=0))
    return [
        {
            "item_id": names[s],
            "other_item_id": names[k],
            "elasticity": round(elasticity[s, k], 6),
            "standard_error": round(error[s, k], 6),
            "share": round(w[s], 10),
            "gamma": round(float(gamma[s, k]), 10),
            "beta": round(beta[s, 0], 10),
            "category_elasticity": round(epsilon, 6),
            "store_days": len(week),
        }
        for s, k in np.ndindex(gamma.shape)
    ]


def _share_system(
    shares: np.ndarray, prices: np.ndarray, real: np.ndarray, week: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """[γ β] by iterated generalized least squares under the restrictions, and its influences.

    The last item's equation follows from adding-up, and its price, by homogeneity, divides the
    others. Symmetry makes γ_sk and γ_ks one parameter.
    """
    n, weeks = shares.shape[1] - 1, week.max() + 1
    if n == 0:
        return np.zeros((1, 2)), np.zeros((weeks, 1, 2))
    x, y = np.column_stack([prices[:, :-1] - prices[:, -1:], real]), shares[:, :-1]
    parameter = np.arange(n * (n + 1)).reshape(n, n + 1)
    parameter[:, :n] = np.minimum(parameter[:, :n], parameter[:, :n].T)
    spread = (parameter.reshape(-1, 1) == np.unique(parameter)).astype(float)

    errors = y
    for _ in range(_ROUNDS):
        precision = np.linalg.inv(errors.T @ errors / len(y) + 1e-12 * np.eye(n))
        solver = spread @ np.linalg.solve(spread.T @ np.kron(precision, x.T @ x) @ spread, spread.T)
        estimate = (solver @ (precision @ y.T @ x).ravel()).reshape(n, n + 1)
        errors = y - x @ estimate.T
    scores = np.array([precision @ errors[week == at].T @ x[week == at] for at in range(weeks)])
    influences = (scores.reshape(weeks, -1) @ solver).reshape(weeks, n, n + 1)
    return _completed(estimate), _completed(influences)


def _completed(free: np.ndarray) -> np.ndarray:
    gamma, beta = free[..., :-1], free[..., -1:]
    rows = np.concatenate([gamma, -gamma.sum(axis=-1, keepdims=True), beta], axis=-1)
    return np.concatenate([rows, -rows.sum(axis=-2, keepdims=True)], axis=-2)
