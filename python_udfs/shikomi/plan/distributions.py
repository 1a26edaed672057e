"""Distributions of one day's demand. Each holds many at once, one per element of its arrays."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Protocol

import numpy as np
import scipy

Values = np.ndarray | float

# The quantiles at these levels are 100 equally likely demands.
POINT_LEVELS = (np.arange(100) + 0.5) / 100


class Demand(Protocol):
    @property
    def mean(self) -> np.ndarray: ...

    @property
    def sd(self) -> np.ndarray: ...

    def quantile(self, level: Values) -> np.ndarray: ...

    def quantiles(self, levels: np.ndarray) -> np.ndarray:
        """Elements by levels, for the same rising `levels` in every element."""

    def shortage(self, quantity: np.ndarray) -> np.ndarray:
        """Fq(x) = E[max(demand − x, 0)], in units, for x ≥ 0."""


def waste(demand: Demand, quantity: np.ndarray) -> np.ndarray:
    """Fp(x) = E[max(x − demand, 0)] = Fq(x) + x − μ, in units, for x = `quantity`.

    >>> waste(Normal(np.array([100.0]), np.array([20.0])), np.array([100.0])).round(2).tolist()
    [7.98]
    """
    return np.maximum(demand.shortage(quantity) + quantity - demand.mean, 0)


@dataclass(frozen=True)
class Normal:
    """The paper's. With z = (x − μ)/σ, Fq(x) = σ·(φ(z) − z·(1 − Φ(z))). σ may be 0."""

    mean: np.ndarray
    sd: np.ndarray

    def quantile(self, level: Values) -> np.ndarray:
        return np.maximum(self.mean + self.sd * scipy.special.ndtri(level), 0)

    def quantiles(self, levels: np.ndarray) -> np.ndarray:
        return self.quantile(levels[:, None]).T

    def shortage(self, quantity: np.ndarray) -> np.ndarray:
        z = (quantity - self.mean) / np.where(self.sd > 0, self.sd, 1)
        loss = np.exp(-(z**2) / 2) / np.sqrt(2 * np.pi) - z * scipy.special.ndtr(-z)
        return np.maximum(np.where(self.sd > 0, self.sd * loss, -z), 0)


class Counts:
    """Negative binomial, for a few whole units a day. The variance is at least Poisson's."""

    def __init__(self, mean: np.ndarray, sd: np.ndarray) -> None:
        self.mean = mean
        self._p = 1 / np.maximum(sd**2 / mean, 1.0001)
        self._size = mean * self._p / (1 - self._p)
        self.sd = np.sqrt(mean / self._p)

    def quantile(self, level: Values) -> np.ndarray:
        return self._first_counts(np.broadcast_to(level, self.mean.shape)[:, None])[:, 0]

    def quantiles(self, levels: np.ndarray) -> np.ndarray:
        return self._first_counts(np.broadcast_to(levels, (len(self.mean), len(levels))))

    def _first_counts(self, levels: np.ndarray) -> np.ndarray:
        """Adds up the chance of each count until each level is reached, faster than a search."""
        counts, short = np.zeros(levels.shape), np.arange(len(levels))
        chance = reached = self._p**self._size
        count = 0
        while (is_short := (reached < levels[short, -1]) & (chance > 0)).any():
            short, chance, reached = short[is_short], chance[is_short], reached[is_short]
            counts[short] += reached[:, None] < levels[short]
            chance = chance * (count + self._size[short]) / (count + 1) * (1 - self._p[short])
            reached, count = reached + chance, count + 1
        return counts

    def shortage(self, quantity: np.ndarray) -> np.ndarray:
        # E[Y; Y > k] = μ·P(Y* ≥ k), where Y* has a size larger by one.
        whole = np.floor(quantity)
        above = scipy.special.betainc(whole + 1, self._size, 1 - self._p)
        biased = scipy.special.betainc(np.maximum(whole, 1), self._size + 1, 1 - self._p)
        return np.maximum(self.mean * np.where(whole > 0, biased, 1) - quantity * above, 0)


class Empirical:
    """μ + s·Z for sorted, equally likely `errors` Z, cut off at 0 and scaled back to mean μ."""

    def __init__(self, mean: np.ndarray, sd: np.ndarray, errors: np.ndarray) -> None:
        self.mean, self._errors = mean, errors
        tail_sums = np.cumsum(errors[::-1])[::-1]
        self._losses = (tail_sums - errors * np.arange(len(errors), 0, -1)) / len(errors)
        shrink = mean / (sd * self._loss(-mean / sd))
        self._centre, self._scale = shrink * mean, shrink * sd
        self.sd = self._scale * errors.std()

    def quantile(self, level: Values) -> np.ndarray:
        error = self._errors[_rank(level, len(self._errors))]
        return np.maximum(self._centre + self._scale * error, 0)

    def quantiles(self, levels: np.ndarray) -> np.ndarray:
        return self.quantile(levels[:, None]).T

    def shortage(self, quantity: np.ndarray) -> np.ndarray:
        return self._scale * self._loss((quantity - self._centre) / self._scale)

    def _loss(self, z: np.ndarray) -> np.ndarray:
        return np.interp(z, self._errors, self._losses) + np.maximum(self._errors[0] - z, 0)


class Mixed:
    """A distribution of its own for each group of elements. In no group, demand is surely 0."""

    def __init__(self, size: int, groups: Sequence[tuple[np.ndarray, Demand]]) -> None:
        self._groups = groups
        self.mean, self.sd = np.zeros(size), np.zeros(size)
        for members, demand in groups:
            self.mean[members], self.sd[members] = demand.mean, demand.sd

    def quantile(self, level: Values) -> np.ndarray:
        return self._each("quantile", level)

    def quantiles(self, levels: np.ndarray) -> np.ndarray:
        result = np.zeros((len(self.mean), len(levels)))
        for members, demand in self._groups:
            result[members] = demand.quantiles(levels)
        return result

    def shortage(self, quantity: np.ndarray) -> np.ndarray:
        return self._each("shortage", quantity)

    def _each(self, method: str, values: Values) -> np.ndarray:
        result, values = np.zeros(len(self.mean)), np.broadcast_to(values, self.mean.shape)
        for members, demand in self._groups:
            result[members] = getattr(demand, method)(values[members])
        return result


def _rank(level: Values, count: int) -> np.ndarray:
    """The index of the quantile among `count` sorted, equally likely values."""
    return np.ceil(np.multiply(level, count) - 1 - 1e-9).astype(int).clip(0)
