"""Weights p that fit sales s to scores U, updated one period at a time.

Past periods are kept only as V = Σ UᵀU, r = Σ Uᵀs and Σ sᵀs.
"""

import numpy as np

# No weight falls below this part of its judged value, so every sensitivity is defined.
_FLOOR = 0.01
# Until launches show otherwise, sales miss by a fifth of their size; that counts as two launches.
_PRIOR_NOISE, _PRIOR_LAUNCHES = 0.2, 2
_WORST_CONDITION = 1e9


class Learner:
    """Sales are forecast as `scale`·U·`weights`, and without learning as `judged_scale`·U·w."""

    def __init__(self, judged: np.ndarray) -> None:
        self.judged = self.weights = judged
        self.scale = self.judged_scale = 1.0
        self.launches = 0
        self.has_learned = False
        self._v = np.zeros((len(judged), len(judged)))
        self._r = np.zeros(len(judged))
        self._squares = 0.0

    def update(self, scores: np.ndarray, sales: np.ndarray) -> None:
        """Takes in one period: a row of scores and the first-month sales of each launch."""
        self.launches += len(sales)
        self._v += scores.T @ scores
        self._r += scores.T @ sales
        self._squares += sales @ sales


class PlainLearner(Learner):
    """The paper's form: least squares under Σp = 1. Until V has an inverse, p stays as judged."""

    def update(self, scores: np.ndarray, sales: np.ndarray) -> None:
        super().update(scores, sales)
        if self.has_learned:
            # V⁻¹ ← V⁻¹ − V⁻¹Uᵀ(I + U V⁻¹Uᵀ)⁻¹U V⁻¹
            gain = self._inverse @ scores.T
            step = np.linalg.solve(np.eye(len(sales)) + scores @ gain, scores @ self._inverse)
            self._inverse: np.ndarray = self._inverse - gain @ step
        elif np.linalg.cond(self._v) < _WORST_CONDITION:
            self._inverse, self.has_learned = np.linalg.inv(self._v), True
        else:
            return
        free, direction = self._inverse @ self._r, self._inverse.sum(axis=1)
        self.weights = free + (1 - free.sum()) / direction.sum() * direction


class ScaledLearner(Learner):
    """Minimizes |s − c·U·p|² + λ·c²·|p − w|² over the scale c and positive p with Σp = 1.

    λ is the variance of sales about the fit, in points of score, over `prior_sd`². So noisy sales
    move the weights slowly, and the unit of sales does not matter.
    """

    def __init__(self, judged: np.ndarray, prior_sd: float) -> None:
        super().__init__(judged)
        self._prior_sd = prior_sd

    def update(self, scores: np.ndarray, sales: np.ndarray) -> None:
        super().update(scores, sales)
        w = self.judged
        if w @ self._r <= 0:
            return
        self.judged_scale = w @ self._r / (w @ self._v @ w)
        prior = _PRIOR_NOISE**2 * self._squares / self.launches
        rough = self._slopes(prior)
        misses = max(self._squares - 2 * rough @ self._r + rough @ self._v @ rough, 0)
        freedom = max(self.launches - len(w), 0) + _PRIOR_LAUNCHES
        slopes = self._slopes((misses + _PRIOR_LAUNCHES * prior) / freedom)
        self.scale, self.weights, self.has_learned = slopes.sum(), slopes / slopes.sum(), True

    def _slopes(self, variance: float) -> np.ndarray:
        """b = c·p. In b the problem is least squares with signs: c·(p − w) = b − w·Σb."""
        from scipy.optimize import nnls

        identity = np.eye(len(self.judged))
        away = identity - self.judged[:, None]
        penalty = variance / (self.judged_scale * self._prior_sd) ** 2
        root = np.linalg.cholesky(self._v + penalty * away.T @ away)
        # Mixing in a little of w turns b ≥ 0 into the floor.
        mix = identity - _FLOOR * away
        return mix @ nnls(root.T @ mix, np.linalg.solve(root, self._r))[0]
