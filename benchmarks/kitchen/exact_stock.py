"""Exact answers for small problems of perishable stock, by value iteration over stock by age.

Nothing here shares code with the product, whose rule it judges.
"""

import itertools
from dataclasses import dataclass

import numpy as np
import scipy

_DEMANDS = np.arange(41)


def poisson(mean: float) -> np.ndarray:
    """The chances of a demand of 0, 1, 2 and so on."""
    return scipy.stats.poisson.pmf(_DEMANDS, mean)


def rounded_gamma(mean: float, variation: float) -> np.ndarray:
    """The same for a gamma distribution with that coefficient of variation, rounded."""
    shape = variation**-2
    return np.diff(scipy.stats.gamma.cdf(_DEMANDS + 0.5, shape, scale=mean / shape), prepend=0)


@dataclass(frozen=True)
class Problem:
    """One item. With a `lead` of 1, an order is placed before today's demand and sells tomorrow."""

    chances: np.ndarray
    life: int
    price: float
    cost: float
    recovery: float = 0
    holding: float = 0
    oldest_first_share: float = 1
    lead: int = 1
    batch: int = 1
    most: int = 10

    @property
    def mean(self) -> float:
        return float(self.chances @ _DEMANDS)


class Solver:
    """A state is the units by age, oldest first. With a lead, it ends with today's delivery."""

    def __init__(self, problem: Problem) -> None:
        self.problem, self._size = problem, problem.most + 1
        shelves = np.array(list(itertools.product(range(self._size), repeat=problem.life)))
        self.states = shelves if problem.lead else shelves[:: self._size, :-1]
        self._reward = np.zeros(len(shelves))
        self._moves = scipy.sparse.csr_array((len(shelves), len(shelves) // self._size))
        for demand, chance in enumerate(problem.chances):
            splits = scipy.stats.binom.pmf(range(demand + 1), demand, problem.oldest_first_share)
            for old_first in np.flatnonzero(chance * splits > 1e-9):
                left = _taken(_taken(shelves, old_first)[:, ::-1], demand - old_first)[:, ::-1]
                weight = np.full(len(shelves), chance * splits[old_first])
                self._reward += weight * (
                    problem.price * (shelves - left).sum(axis=1)
                    + problem.recovery * left[:, 0]
                    - problem.holding * left[:, 1:].sum(axis=1)
                )
                kept = left[:, 1:] @ self._size ** np.arange(problem.life - 1)[::-1]
                places = np.arange(len(shelves)), kept
                self._moves += scipy.sparse.csr_array((weight, places), shape=self._moves.shape)

    def profit(self, orders: np.ndarray | int | None = None) -> float:
        """The long-run mean profit a day of the `orders` for each state, or of the best ones."""
        return self._iterate(orders)[0]

    def best(self) -> np.ndarray:
        """The best order in each state."""
        return self._iterate(None)[1]

    def _iterate(self, orders: np.ndarray | int | None) -> tuple[float, np.ndarray]:
        options, batch = np.arange(self._size), self.problem.batch
        values = np.zeros(len(self.states))
        for _ in range(5000):
            if self.problem.lead:
                worth = self._reward[:, None] + self._moves @ values.reshape(-1, self._size)
            else:
                worth = (self._reward + self._moves @ values).reshape(-1, self._size)
            worth = worth - self.problem.cost * options
            if orders is None:
                gains = worth[:, ::batch].max(axis=1) - values
            else:
                gains = worth[np.arange(len(worth)), orders] - values
            if np.ptp(gains) < 1e-5:
                break
            # Half steps keep a periodic policy from swinging for ever.
            values += (gains - gains[0]) / 2
        return float(gains[0]), batch * worth[:, ::batch].argmax(axis=1)


def _taken(shelves: np.ndarray, units: int) -> np.ndarray:
    """What is left when `units` are taken, starting with the first column."""
    return np.diff((shelves.cumsum(axis=1) - units).clip(0), prepend=0)


class TwoProducts:
    """Hendrix's pair: life 2, Poisson 5 each, price 1, cost 0.5, oldest first, a lead of 1.

    Half of B's unserved shoppers ask for A. A state is A's old and new units, then B's.
    """

    def __init__(self, most: int = 12) -> None:
        size, chances = most + 1, poisson(5)
        self._size = size
        self.states = np.array(list(itertools.product(range(size), repeat=4)))
        shelves = self.states[: size**2, 2:]
        totals = shelves.sum(axis=1)
        # By shelf and demand: the units sold, and an indicator of the new units that are left.
        sold = np.minimum(totals[:, None], _DEMANDS)
        left = np.minimum(shelves[:, 1:], totals[:, None] - sold)[:, :, None] == np.arange(size)
        unserved = _DEMANDS - sold
        switching = scipy.stats.binom.pmf(_DEMANDS, unserved[:, :, None], 0.5)
        adding = scipy.linalg.toeplitz(chances[0] * (_DEMANDS == 0), chances)
        # By B's shelf, B's demand and A's demand with the switchers.
        joint = chances[:, None] * (switching @ adding)
        joint[:, :, -1] += chances - joint.sum(axis=2)
        self._reward = (sold @ joint.sum(axis=1).T + sold @ chances).ravel()
        moves = np.einsum("bde,bdy,aex->abxy", joint, left * 1.0, left * 1.0, optimize=True)
        self._moves = moves.reshape(size**4, size**2)

    def profit(self, orders: np.ndarray | None = None) -> float:
        """As `Solver.profit`, with a column of `orders` for A and one for B."""
        size = self._size
        costs = 0.5 * np.add.outer(range(size), range(size)).ravel()
        values = np.zeros(size**4)
        for _ in range(200):
            ahead = values.reshape([size] * 4).transpose(0, 2, 1, 3).reshape(size**2, -1) - costs
            if orders is None:
                worth = (self._moves @ ahead).max(axis=1)
            else:
                worth = np.einsum("sk,sk->s", self._moves, ahead.T[orders @ [size, 1]])
            gains = self._reward + worth - values
            if np.ptp(gains) < 2e-4:
                break
            values += 0.8 * (gains - gains[0])
        return float(gains.mean())
