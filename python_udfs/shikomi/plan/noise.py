"""How much each item varies from day to day around its mean."""

import numpy as np

from shikomi.support.arrays import divide

# An item with nothing to go by varies as a count does.
_PRIOR_NOISE = 1.0


def dispersion(demand: np.ndarray, mean: np.ndarray) -> np.ndarray:
    """Variance over mean, per item. A few days that vary by a quarter stand in at first."""
    total = mean.sum(axis=1)
    usual = total / np.maximum((mean > 0).sum(axis=1), 1)
    squares = ((demand - mean) ** 2).sum(axis=1) + 2 * (0.25 * usual) ** 2
    return np.maximum(divide(squares, total + 2 * usual), 1e-9)


def recent(demand: np.ndarray, mean: np.ndarray, weights: np.ndarray) -> np.ndarray:
    """Per item, φ in variance = φ·mean^1.5, with the days counted by `weights`.

    Variance grows with the mean faster than that of counts, and slower than its square. φ comes
    from absolute errors, which a wild day sways less than squared ones.
    """
    usual = (mean @ weights) / np.maximum((mean > 0) @ weights, 1e-300)
    misses = np.abs(demand - mean) @ weights + 2 * 0.2 * usual
    scale = mean**0.75 @ weights + 2 * usual**0.75
    return np.where(scale > 0, np.pi / 2 * divide(misses, scale) ** 2, _PRIOR_NOISE)
