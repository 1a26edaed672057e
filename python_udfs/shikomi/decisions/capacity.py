"""Shares ovens, doughs and hours of work among batches: a knapsack with several limits."""

import numpy as np
import scipy

from shikomi.decisions.kitchen import SLACK
from shikomi.decisions.lookahead import Lookahead

# The best choice is found exactly among up to this many doubtful batches. If there are more, only
# this many of the closest calls go to the solver.
_CORE = 40
# With more in doubt, a choice that is proven to be within this share of the best is kept as it is.
_TOLERANCE = 0.002
# A limit on nodes, unlike one on time, gives the same plan on every machine.
_NODES = 200
_SWEEPS = 6
# The quantities at which the loss is worked out. A rollout costs more than a single day does.
_SINGLE_DAY_STEPS, _ROLLOUT_STEPS = 24, 6


def batch_gains(
    shelves: Lookahead, day: int, least: np.ndarray, wanted: np.ndarray, extra: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """For each batch above `least` and up to `wanted`: its item, and what it adds to the profit.

    `extra` is further demand by item and path. Gains are interpolated between a few quantities.
    """
    counts = np.round(wanted - least).astype(int)
    item = np.repeat(np.arange(len(counts)), counts)
    if not len(item):
        return item, np.zeros(0)
    steps = _SINGLE_DAY_STEPS if shelves.life == 1 else _ROLLOUT_STEPS
    # Gains change fastest near the top. An item with few batches has every one worked out.
    step = np.arange(steps + 1)[:, None]
    spread = np.round((counts - steps).clip(0) * (1 - (1 - step / steps) ** 2))
    edges = step + spread
    losses = shelves.losses(day, (least + edges) * shelves.kitchen.batch, extra)
    slopes = np.minimum.accumulate(-np.diff(losses, axis=0) / np.diff(edges, axis=0))
    # The items' curves are laid end to end, so that one interpolation serves them all.
    starts = np.cumsum(edges[-1]) - edges[-1]
    middles = starts + (edges[1:] + edges[:-1]) / 2
    number = np.arange(len(item)) - np.repeat(np.cumsum(counts) - counts, counts)
    at = np.clip(starts[item] + number + 0.5, middles[0, item], middles[-1, item])
    gain = np.interp(at, middles.T.ravel(), slopes.T.ravel())
    # A policy may want batches that earn nothing. They get the room that nothing else can use.
    token = 1e-6 * (shelves.kitchen.price * shelves.kitchen.batch)[item] / (number + 1)
    return item, np.maximum(gain, token)


def share_capacity(
    item: np.ndarray, gain: np.ndarray, usage: np.ndarray, available: np.ndarray
) -> np.ndarray:
    """The number of batches of each item that earns most within the limits.

    Args:
        item: For each batch that could be made, the position of its item.
        gain: What that batch adds to the profit. It is positive, and falls within an item.
        usage: By resource and item, what one batch uses.
        available: By resource, what there is, in the units of `usage`.

    The best batch for its oven time leaves no room for another, so two lesser ones win:

    >>> share_capacity(np.array([0, 1, 1]), np.array([9.0, 6, 5]), np.array([[6.0, 5]]), [10])
    array([0, 2])
    """
    room = np.maximum(available, 0) * (1 + SLACK)
    uses = usage[:, item]
    prices = _shadow_prices(gain, uses, room)
    charge = prices @ uses
    order = np.lexsort((-gain, charge / gain))
    is_made = _filled(np.zeros(len(gain), dtype=bool), order, uses, room)

    # Lagrange's bound: a batch whose gain is further than the gap from its charge is settled.
    surplus = gain - charge
    gap = prices @ room + surplus.clip(0).sum() - gain[is_made].sum()
    in_doubt = np.flatnonzero(abs(surplus) < gap)
    is_close = len(in_doubt) > _CORE and gap <= _TOLERANCE * gain[is_made].sum()
    if len(in_doubt) and gap > 10 * SLACK * gain[is_made].sum() and not is_close:
        core = in_doubt[np.argsort(abs(surplus[in_doubt]), kind="stable")[:_CORE]]
        is_made = _filled(_solved(is_made, core, gain, uses, room), order, uses, room)
    return np.bincount(item[is_made], minlength=usage.shape[1])


def _shadow_prices(gain: np.ndarray, uses: np.ndarray, room: np.ndarray) -> np.ndarray:
    """A price for each resource at which the batches that pay it just fit, one at a time."""
    prices = np.zeros(len(room))
    tight = np.flatnonzero(uses.sum(axis=1) > room)
    for _ in range(_SWEEPS if len(tight) > 1 else 1):
        for resource in tight:
            prices[resource] = 0
            users = np.flatnonzero(uses[resource])
            bids = (gain - prices @ uses)[users] / uses[resource, users]
            order = np.argsort(-bids)
            is_over = uses[resource, users[order]].cumsum() > room[resource]
            prices[resource] = max(bids[order[is_over.argmax()]], 0)
    return prices


def _filled(
    is_made: np.ndarray, order: np.ndarray, uses: np.ndarray, room: np.ndarray
) -> np.ndarray:
    """Adds batches in `order`, passing over those that no longer fit."""
    is_made = is_made.copy()
    while True:
        left = (room - uses @ is_made).clip(0)[:, None]
        order = order[~is_made[order] & (uses[:, order] <= left).all(axis=0)]
        if not len(order):
            return is_made
        is_made[order[(uses[:, order].cumsum(axis=1) <= left).all(axis=0)]] = True


def _solved(
    is_made: np.ndarray, core: np.ndarray, gain: np.ndarray, uses: np.ndarray, room: np.ndarray
) -> np.ndarray:
    """The best choice among the batches of `core`, with the others as they are."""
    better = is_made.copy()
    better[core] = False
    result = scipy.optimize.milp(
        -gain[core] / gain[core].max(),
        integrality=1,
        bounds=(0, 1),
        constraints=scipy.optimize.LinearConstraint(uses[:, core], ub=room - uses @ better),
        options={"mip_rel_gap": 0, "node_limit": _NODES},
    )
    if result.x is None:
        return is_made
    better[core] = result.x > 0.5
    is_better = gain @ better > gain @ is_made and (uses @ better <= room).all()
    return better if is_better else is_made
