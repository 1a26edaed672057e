"""One day on a shelf whose units have different ages.

Stock is held cumulatively: `stock[j]` is the units that expire within j + 1 days, so `stock[0]`
expires tonight and `stock[-1]` is everything. Any further axes are shelves side by side.
"""

from typing import NamedTuple

import numpy as np

Values = np.ndarray | float


class Closing(NamedTuple):
    """The next morning's stock, and the day's expired units and unmet demand."""

    stock: np.ndarray
    waste: np.ndarray
    shortage: np.ndarray


def trade(stock: np.ndarray, demand: np.ndarray, oldest_first_share: Values) -> Closing:
    """Serves `demand` units from the cumulative `stock`, and throws out what then expires.

    With 4 units that expire tonight and 6 that keep, half of 6 shoppers take the old ones:

    >>> closing = trade(np.array([4.0, 10.0]), np.array(6.0), 0.5)
    >>> closing.stock, float(closing.waste)
    (array([3., 3.]), 1.0)
    """
    balance = stock[-1] - demand
    left = np.maximum(balance, 0)
    # Shoppers who take the oldest units lower the running total of every lot. Those who take the
    # newest lower only the total of all lots.
    levels = np.minimum(np.maximum(stock[:-1] - oldest_first_share * demand, 0), left)
    if len(stock) == 1:
        return Closing(np.zeros((1, *left.shape)), left, left - balance)
    carried = np.concatenate([levels[1:], left[None], left[None]]) - levels[0]
    return Closing(carried, levels[0], left - balance)
