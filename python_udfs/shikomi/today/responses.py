"""How demand responds to a markdown: it is multiplied by exp(response × markdown).

Staff mark down on slow days, so a plain comparison of evenings understates the response. A Poisson
regression compares each item's hour with the same hour on other days, allows for the store's and
the item's pace before the markdown, and counts only the time until the shelf was empty.
"""

from typing import TypedDict

import numpy as np

from shikomi.support.arrays import divide
from shikomi.today import pace

_LEAST_MARKED_DAYS = 5
_NEWTON_STEPS = 8
_LARGEST_STEP = 1.5


class Evidence(TypedDict):
    """One store's estimate of a category's response, and 1 over the variance of that estimate.

    The model `markdown_responses` pools these. `likeliest` is the store's own best guess, which
    leans on the assumed response where there is little information.
    """

    category: str
    response: float
    information: float
    likeliest: float


def estimate(
    category: str,
    is_member: np.ndarray,
    sold: np.ndarray,
    expected: np.ndarray,
    markdown: np.ndarray,
    assumed: float,
) -> Evidence | None:
    """What a store's history says of one category, or None if it was hardly ever marked down.

    `sold` and `expected` are purchases by item, day and hour, for all the store's items.
    """
    is_marked = markdown[is_member] > 0
    first_marked = is_marked.argmax(axis=2)[is_marked.any(axis=2)]
    if len(first_marked) < _LEAST_MARKED_DAYS:
        return None
    # The evening is taken to start at the hour when markdowns usually do, since the first sale at
    # the lower price may come later.
    start = int(np.quantile(first_marked, 0.25))
    morning = expected[..., :start].sum(axis=2)
    paces = pace.log_paces(sold[..., :start].sum(axis=2), morning)
    # Our own expectation is a control too. Staff know better, so their markdowns reveal its errors.
    controls = np.dstack([paces, np.log1p(morning)])[is_member]
    sold, expected, markdown = sold[is_member], expected[is_member], markdown[is_member]
    is_usable = sold[..., :start].any(axis=2) & ~is_marked[..., :start].any(axis=2)
    expected = expected[..., start:] * is_usable[..., None]
    sold = sold[..., start:] * (expected > 0)

    offered = _offered(markdown[..., start:], sold > 0)
    features = np.stack(np.broadcast_arrays(offered, *np.dsplit(controls, 3)), axis=-1)
    is_silent = ~sold.any(axis=2, keepdims=True)
    features[..., 0] = np.where(is_silent, _likely(features, expected * ~is_silent), offered)
    fitted, precision = _regress(sold, expected, features, assumed)
    # The prior steadied the fit. It is taken out again, so that it counts once when stores pool.
    information = precision - 1
    if information < 0.01:
        return Evidence(category=category, response=assumed, information=0.0, likeliest=assumed)
    return Evidence(
        category=category,
        response=assumed + (fitted - assumed) * precision / information,
        information=information,
        likeliest=max(fitted, 0),
    )


def _offered(markdown: np.ndarray, is_sold: np.ndarray) -> np.ndarray:
    """The markdown on offer in each hour of the evening, including hours without a sale.

    A silent hour has the markdown of the sale before it, or else that of the sale after it. Were
    silent hours taken as full price, markdowns would seem to work even where they do nothing.
    """
    hours = range(markdown.shape[2])
    before, after = markdown.copy(), markdown.copy()
    for hour in hours[1:]:
        before[..., hour] = np.where(is_sold[..., hour], markdown[..., hour], before[..., hour - 1])
    for hour in reversed(hours[:-1]):
        after[..., hour] = np.where(is_sold[..., hour], markdown[..., hour], after[..., hour + 1])
    return np.where(before > 0, before, after)


def _likely(features: np.ndarray, weight: np.ndarray) -> np.ndarray:
    """The markdown that the controls predict. It stands in on an evening without any sale."""
    centred = _centred(features, weight)
    rows = (centred * np.sqrt(weight)[..., None]).reshape(-1, features.shape[-1])
    slopes = np.linalg.lstsq(rows[:, 1:], rows[:, 0], rcond=1e-6)[0]
    return (features[..., 0] - centred[..., 0] + centred[..., 1:] @ slopes).clip(0, 1)


def _centred(features: np.ndarray, weight: np.ndarray) -> np.ndarray:
    """The features less their weighted mean over the days, for each item and hour."""
    total = weight.sum(axis=1, keepdims=True)[..., None]
    return features - divide((features * weight[..., None]).sum(axis=1, keepdims=True), total)


def _regress(
    sold: np.ndarray, expected: np.ndarray, features: np.ndarray, assumed: float
) -> tuple[float, float]:
    """The first feature's coefficient and its precision, with a free level per item and hour."""
    prior = np.array([assumed, 0.5, 0.5, 0])
    weights = prior
    for _ in range(_NEWTON_STEPS):
        mean = expected * np.exp(features @ weights)
        mean *= divide(sold.sum(axis=1), mean.sum(axis=1))[:, None]
        centred = _centred(features, mean).reshape(-1, len(prior))
        # An evening's hours share their luck, so the noise is measured on its total.
        noise = max(((sold - mean).sum(axis=2) ** 2).sum() / (mean.sum() + 1), 1)
        slope = centred.T @ (sold - mean).ravel() / noise - (weights - prior)
        curve = (centred.T * mean.ravel()) @ centred / noise + np.eye(len(prior))
        weights = weights + np.linalg.solve(curve, slope).clip(-_LARGEST_STEP, _LARGEST_STEP)
    return float(weights[0]), float(1 / np.linalg.inv(curve)[0, 0])
