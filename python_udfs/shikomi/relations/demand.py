"""Demand after the stock reading, learnt from sales that stop when the shelf is empty.

Demand is normal with mean μ = level·exp(x·β) and variance dispersion·μ.
"""

import numpy as np

from shikomi.relations.stored import Demand, Vector
from shikomi.switching.grid import Grid

# Precision of the prior on the coefficient of a standardized feature, and on the intercept.
_RIDGE, _LEVEL_RIDGE = 20.0, 1.0
_STEPS = 12
_FARTHEST_SD = 4.0

_COUNTS = ("sold_before", "recent_before", "usual_after", "recent_after")
_STORE_COUNTS = ("store_sold_before", "store_recent_before")


def features(grid: Grid, item: int) -> np.ndarray:
    """What is known of each day at the stock reading, stock aside. Counts come first."""
    return np.column_stack(
        [
            *(grid[name][:, item] for name in (*_COUNTS, *_STORE_COUNTS)),
            grid["temperature_mean"][:, item],
            np.log1p(grid["precipitation"][:, item].clip(0)),
            grid["is_day_off"][:, item],
            grid["weekday"][:, [item]] == np.arange(1, 8),
        ]
    )


def is_sold_out(grid: Grid, item: int) -> np.ndarray:
    """The days on which the item's sales may have stopped short of its demand."""
    supply = grid["stock"][:, item] + grid["restocked"][:, item]
    return (grid["sold_after"][:, item] >= supply - 1e-9) & ~(grid["waste"][:, item] > 0)


def has_stock(grid: Grid, item: int) -> np.ndarray:
    """The days whose sales say something about demand: there was something to sell."""
    sold = grid["sold_after"][:, item]
    return np.isfinite(sold) & ((grid["stock"][:, item] > 0) | (sold > 0))


def fit(x: np.ndarray, sold: np.ndarray, is_censored: np.ndarray) -> Demand:
    """Ridge regression by Newton's method on the censored likelihood."""
    counts = len(_COUNTS) + len(_STORE_COUNTS)
    floor = 0.2 * known_mean(x[:, :counts].clip(0)) + 1e-6
    logged = _logged(floor, x)
    centre = known_mean(logged)
    spread = np.sqrt(known_mean((logged - centre) ** 2))
    level = max(float(sold.mean()), 1e-6)
    least_dispersion = 0.01 * level
    model = Demand(
        floor=floor,
        centre=centre,
        scale=np.divide(1, spread, out=np.zeros_like(spread), where=spread > 1e-9),
        level=level,
        # Selling all of 5 whole units shows that a continuous demand was above 4.5.
        step=float(np.all(sold == sold.round())),
        dispersion=max(float(sold.var()) / level, least_dispersion),
        beta=[],
    )

    rows = design(model, x)
    ridge = np.r_[_LEVEL_RIDGE, np.full(x.shape[1], _RIDGE)]
    beta = np.zeros(rows.shape[1])
    for _ in range(_STEPS):
        mean = model["level"] * np.exp(rows @ beta)
        sd = np.sqrt(model["dispersion"] * mean)
        z = (sold - is_censored * model["step"] / 2 - mean) / sd
        hazard = _hazard(z)
        surprise = sd * np.where(is_censored, hazard, z) / model["dispersion"]
        weight = np.where(is_censored, hazard * (hazard - z), 1) * mean / model["dispersion"]
        curvature = (rows.T * weight) @ rows + np.diag(ridge)
        change = np.linalg.solve(curvature, rows.T @ surprise - ridge * beta)
        beta += change / max(1, np.abs(rows @ change).max())
        spread_ratio = np.where(is_censored, 1 + z * hazard, z**2).mean()
        model["dispersion"] = max(model["dispersion"] * float(spread_ratio), least_dispersion)
    model["beta"] = beta
    return model


def design(model: Demand, x: np.ndarray) -> np.ndarray:
    """An intercept and the standardized features. One that is missing stands at its mean."""
    scaled = np.nan_to_num((_logged(model["floor"], x) - model["centre"]) * model["scale"])
    return np.column_stack([np.ones(len(x)), scaled.clip(-_FARTHEST_SD, _FARTHEST_SD)])


def predict(model: Demand, x: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Mean and standard deviation of demand."""
    mean = model["level"] * np.exp((design(model, x) * model["beta"]).sum(axis=1))
    return mean, np.sqrt(model["dispersion"] * mean)


def left_over(stock: np.ndarray, mean: np.ndarray, sd: np.ndarray) -> np.ndarray:
    """E[max(stock − D, 0)], with demand D floored at 0."""

    def below(z: np.ndarray) -> np.ndarray:
        return sd * (_density(z) + z * _cdf(z))

    return below((stock - mean) / sd) - below(-mean / sd)


def chance_above(stock: np.ndarray, mean: np.ndarray, sd: np.ndarray) -> np.ndarray:
    """P(D > stock)."""
    return np.where(stock <= 0, 1, _cdf((mean - stock) / sd))


def uncensored(sold: np.ndarray, mean: np.ndarray, sd: np.ndarray) -> np.ndarray:
    """E[D | D > sold]."""
    return mean + sd * _hazard((sold - mean) / sd)


def information(stock: np.ndarray, mean: np.ndarray, sd: np.ndarray) -> np.ndarray:
    """The share of what D says about its mean that min(D, stock) still says."""
    z = (stock - mean) / sd
    return _cdf(z) + _density(z) * (_hazard(z) - z)


def known_mean(values: np.ndarray) -> np.ndarray:
    """Column means over the values that are not NaN, and 0 where there are none."""
    return np.nansum(values, axis=0) / np.isfinite(values).sum(axis=0).clip(1)


def _logged(floor: Vector, x: np.ndarray) -> np.ndarray:
    counts = len(floor)
    return np.column_stack([np.log(x[:, :counts].clip(0) + floor), x[:, counts:]])


def _density(z: np.ndarray) -> np.ndarray:
    return np.exp(-(z**2) / 2) / np.sqrt(2 * np.pi)


def _cdf(z: np.ndarray) -> np.ndarray:
    from scipy.special import ndtr

    return ndtr(z)


def _hazard(z: np.ndarray) -> np.ndarray:
    from scipy.special import erfcx

    return np.sqrt(2 / np.pi) / erfcx(z.clip(-25) / np.sqrt(2))
