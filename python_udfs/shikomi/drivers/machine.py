"""A factorization machine, fitted by alternating least squares to many items at once.

    y = w0 + Σ_i w_i·x_i + Σ_{i<j} ⟨v_i, v_j⟩·x_i·x_j

The fit minimizes Σ error² + |w|² + Σ_i penalty_i·|v_i|². It works on the normal equations, with
w0 and w eliminated, so a sweep costs the same for any number of days.
"""

from dataclasses import dataclass

import numpy as np

# One day's worth of doubt in a main effect. It also settles the level of the one-hot factors.
_MAIN_PENALTY = 1.0

# An even penalty wipes out the few real pairs along with the noise in hundreds of others. So a
# factor bears only a share of it where one of its pairs lies many standard errors out, or where
# it moves sales by itself: half, once it does so by a tenth of the noise.
_STRONG_PAIR = 4.0
_STRONG_MAIN = 0.1
_LEAST_SHARE = 0.1


@dataclass(frozen=True)
class Machines:
    """One machine per item: `intercept` (items), `weights` (items, factors) and `vectors`
    (items, factors, rank). Only `pairs`, rows of two factor positions, interact."""

    intercept: np.ndarray
    weights: np.ndarray
    vectors: np.ndarray
    pairs: np.ndarray

    @property
    def interactions(self) -> np.ndarray:
        """⟨v_i, v_j⟩ as (items, pairs)."""
        return _products(self.vectors, self.pairs)

    def predict(self, x: np.ndarray) -> np.ndarray:
        """(days, items), from factors as (days, factors)."""
        linear = self.intercept + x @ self.weights.T
        return linear + pair_columns(x, self.pairs) @ self.interactions.T


def pair_columns(x: np.ndarray, pairs: np.ndarray) -> np.ndarray:
    return x[:, pairs[:, 0]] * x[:, pairs[:, 1]]


class Problem:
    """The least-squares problems of items `y` (days, items) on each of several `samples`.

    A sample is a mask of days. Arrays here are indexed by sample, then item.
    """

    def __init__(
        self, x: np.ndarray, y: np.ndarray, pairs: np.ndarray, samples: np.ndarray, rank: int
    ) -> None:
        self._pairs = pairs
        self._rank = min(rank, x.shape[1])
        self._days = samples.sum(axis=1)
        columns = np.column_stack([np.ones(len(x)), x, pair_columns(x, pairs)])
        # Samples hold most days, so subtracting the others is the short way.
        whole = columns.T @ columns
        gram = np.stack([whole - (rest := columns[~sample]).T @ rest for sample in samples])
        moments = np.stack([(y.T * sample) @ columns for sample in samples])

        n = 1 + x.shape[1]
        inverse = np.linalg.inv(gram[:, :n, :n] + np.diag([0] + [_MAIN_PENALTY] * (n - 1)))
        self._linear = moments[..., :n] @ inverse
        self._linear_per_pair = gram[:, n:, :n] @ inverse
        self._gram = gram[:, n:, n:] - self._linear_per_pair @ gram[:, :n, n:]
        self._moments = moments[..., n:] - self._linear @ gram[:, :n, n:]

        squares = samples @ y**2 - (self._linear * moments[..., :n]).sum(axis=-1)
        noise = np.maximum(squares, 1e-12) / self._days[:, None]
        self._shares = self._penalty_shares(np.maximum(x.var(axis=0), 1e-9), noise)
        scaled = _square(self._moments, pairs, x.shape[1])
        scaled /= np.sqrt(self._shares[..., None] * self._shares[..., None, :])
        self._eigenvalues, self._eigenvectors = np.linalg.eigh(scaled)

    def solve(self, items: np.ndarray, strength: np.ndarray, sweeps: int) -> list[Machines]:
        """The machines of `items` on each sample.

        `strength` is each item's penalty, as a share of the least that leaves it no pair.
        """
        eigenvalues = self._eigenvalues[:, items, -self._rank :]
        shares = self._shares[:, items]
        level = np.maximum(eigenvalues[..., -1:], 1e-9) * strength[:, None]
        # The leading eigenvectors are the directions in which the error falls fastest from zero.
        lengths = np.maximum(eigenvalues - level, 0.05 * level) / self._days[:, None, None]
        vectors = self._eigenvectors[:, items, :, -self._rank :] * np.sqrt(
            lengths[..., None, :] / shares[..., None]
        )
        vectors[:, strength >= 1] = 0
        if (strength < 1).any():
            self._alternate(vectors, self._moments[:, items], level * shares, sweeps)
        linear = self._linear[:, items] - _products(vectors, self._pairs) @ self._linear_per_pair
        return [
            Machines(w[:, 0], w[:, 1:], v, self._pairs)
            for w, v in zip(linear, vectors, strict=True)
        ]

    def _penalty_shares(self, variances: np.ndarray, noise: np.ndarray) -> np.ndarray:
        """By factor. They grow with its variance, so that its unit does not matter."""
        spread = np.maximum(np.diagonal(self._gram, axis1=1, axis2=2), 1e-9)
        scores = np.abs(self._moments) / np.sqrt(spread[:, None] * noise[..., None])
        is_strong = _square(scores, self._pairs, len(variances)).max(axis=-1) > _STRONG_PAIR
        explained = self._linear[..., 1:] ** 2 * variances / noise[..., None]
        shares = np.where(is_strong, 0, 1 / (1 + explained / _STRONG_MAIN**2))
        return variances * np.maximum(shares, _LEAST_SHARE)

    def _alternate(
        self, vectors: np.ndarray, moments: np.ndarray, penalties: np.ndarray, sweeps: int
    ) -> None:
        """With the other vectors held, the model is linear in v_i: one ridge regression each."""
        blocks = []
        for factor in np.unique(self._pairs):
            at, side = np.nonzero(self._pairs == factor)
            cross = np.ascontiguousarray(self._gram[:, at].mT)
            own = cross[:, None, at]
            cross[:, at] = 0
            blocks.append((factor, at, self._pairs[at, 1 - side], cross, own, moments[..., at]))
        products = _products(vectors, self._pairs)
        for factor, at, partners, cross, own, wanted in blocks * sweeps:
            held = vectors.take(partners, axis=2)
            normal = held.mT @ (own @ held)
            np.einsum("...ii->...i", normal)[...] += penalties[..., factor, None]
            solved = np.linalg.solve(normal, held.mT @ (wanted - products @ cross)[..., None])
            vectors[:, :, factor] = solved[..., 0]
            products[..., at] = (held @ solved)[..., 0]


def _products(vectors: np.ndarray, pairs: np.ndarray) -> np.ndarray:
    return np.ascontiguousarray((vectors @ vectors.mT)[..., pairs[:, 0], pairs[:, 1]])


def _square(values: np.ndarray, pairs: np.ndarray, factors: int) -> np.ndarray:
    """A value per pair, as a symmetric matrix of factors."""
    matrix = np.zeros((*values.shape[:-1], factors, factors))
    matrix[..., pairs[:, 0], pairs[:, 1]] = matrix[..., pairs[:, 1], pairs[:, 0]] = values
    return matrix
