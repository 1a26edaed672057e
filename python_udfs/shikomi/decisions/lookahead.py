"""What a quantity will lose over the days in which it matters, played out on demand paths."""

import functools
from typing import NamedTuple

import numpy as np

from shikomi.decisions.kitchen import SLACK, Kitchen, batches_for
from shikomi.decisions.shelf import Closing, Values, trade

# An item that keeps longer is followed for this many days, and then judged by its mean demand.
LONGEST_LIFE = 7
# A lot still matters after it has expired, through the lots that it displaced.
DAYS_AFTER_LIFE = 1
_TUNING_DAYS = 14
# Beyond the lead time and a week, quantities are only a guide, and are played out on fewer paths.
# So is the choice among the plain rule's levels, which lie far apart.
_NEAR_DAYS, _FEW_PATHS = 7, 32
# The order-up-to levels that are tried, as multiples of the day's mean and standard deviation.
_LEVELS = np.array([(0, 0), (0.5, 0), *((1, z) for z in np.arange(-1, 3.1, 0.5))])


class _PlainRule(NamedTuple):
    """Order-up-to `levels` by item and day, and what a unit in stock saves beyond its cost.

    Every large batch brings some waste, so its last units put off the next batch's. Without that
    `saving`, it would always seem better to start a batch tomorrow.
    """

    levels: np.ndarray
    saving: Values


class Lookahead:
    """Items of one shelf life, with their stock on every demand path as the days go by.

    A quantity is judged by rollout. It is made, and the following days are played under a plain
    rule that tops the shelf up to a level, which is tuned for each item on the same paths.

    Args:
        kitchen: The items, with days to spare after the last that is decided.
        paths: Walk-in demand by item, day and path.
        ceilings: By item and day, the most that later days can be counted on to make.
    """

    def __init__(
        self, kitchen: Kitchen, paths: np.ndarray, ceilings: np.ndarray, oldest_first_share: float
    ) -> None:
        self.kitchen, self._share = kitchen, oldest_first_share
        self.demand = np.ascontiguousarray((paths + kitchen.ordered[:, :, None]).swapaxes(0, 1))
        self._mean, self._sd = paths.mean(axis=2), paths.std(axis=2)
        self._daily = self._mean.mean(axis=1)
        self.life = min(int(kitchen.life.max()), LONGEST_LIFE)
        self._window = 1 if self.life == 1 else self.life + DAYS_AFTER_LIFE
        self._underage, self._overage = kitchen.underage, kitchen.overage

        ages = min(int(kitchen.life.max()), len(self.demand) + 1)
        self._is_fresh = np.arange(1, ages + 1)[:, None] >= kitchen.life.clip(max=ages)
        # A batch that is large against a day's demand cannot be treated as divisible.
        self._is_lumpy = kitchen.batch > self._daily / 2

        least = batches_for(kitchen.minimum, kitchen.batch) * kitchen.batch
        settled = np.where(np.isnan(kitchen.override), kitchen.fixed, kitchen.override)
        most = np.where(kitchen.is_open, ceilings, kitchen.ordered)
        self._least = np.where(np.isnan(settled), least[:, None] * kitchen.is_open, settled)
        self._most = np.where(np.isnan(settled), np.maximum(most, self._least), settled)

        given = np.nan_to_num(kitchen.stock).cumsum(axis=1).T
        stock = np.where(self._is_fresh, given[-1], given[np.arange(ages).clip(max=len(given) - 1)])
        self.stock = stock[:, :, None].repeat(paths.shape[2], axis=2)

    def losses(self, day: int, quantities: np.ndarray, extra: Values = 0) -> np.ndarray:
        """The mean money lost from `day` on, for `quantities` by option and item.

        `extra` is further demand on that day, by item and path.
        """
        stock, is_fresh = self._in_view(self._window)
        closing = trade(
            stock + is_fresh * quantities[..., None], self.demand[day] + extra, self._share
        )
        if self.life == 1:
            return self._loss(closing)
        later = range(day + 1, day + self._window)
        is_far = day >= _NEAR_DAYS + self.kitchen.lead.max()
        carried = closing.stock[..., : _FEW_PATHS if is_far else None]
        # Far days will be decided again later. Allowing for the lead time on top of their own
        # uncertainty would only pile up stock.
        lag = self.kitchen.lead * (day <= self.kitchen.lead)
        return self._loss(closing) + self._play(carried, is_fresh, later, self._rule, lag)

    def lot_waste(self, day: int, quantity: np.ndarray) -> np.ndarray:
        """The mean units that expire through making `quantity` of each item on `day`.

        A newer lot is expected on every open day, and takes the shoppers who want the newest.
        A lot of large batches is expected to stay the newest, and so answers for the older units
        that it keeps from selling.
        """
        stock, is_fresh = self._in_view(self._window)
        options = np.stack([quantity, 0 * quantity] if self._is_lumpy.any() else [quantity])
        stock, waste = stock + is_fresh * options[..., None], np.zeros(options.shape)
        is_followed = np.zeros((len(quantity), 1), dtype=bool)
        for later in range(day, day + self.life):
            demand = self.demand[later] * np.where(is_followed, self._share, 1)
            stock, expired, _ = trade(stock, demand, np.where(is_followed, 1, self._share))
            waste = waste * self._is_lumpy + expired.mean(axis=-1)
            is_followed = ((self._most[:, later + 1] > 0) & ~self._is_lumpy)[:, None]
        waste = waste * (self._is_lumpy | (self.kitchen.life == self.life))
        waste += self._doomed(stock, self.life)
        return waste[0] - waste[-1] * self._is_lumpy

    def advance(self, day: int, quantity: np.ndarray, extra: Values = 0) -> Closing:
        """Makes `quantity` of each item, trades the day, and moves the stock to the next."""
        offered = self.stock + (self._is_fresh * quantity)[:, :, None]
        closing = trade(offered, self.demand[day] + extra, self._share)
        self.stock = closing.stock
        return closing

    def _in_view(self, days: int) -> tuple[np.ndarray, np.ndarray]:
        """The stock and the ages of a new lot, with an axis for options. Ages that outlast the
        `days` are one."""
        ages = [*range(min(len(self.stock) - 1, days)), -1]
        return self.stock[ages][:, None], self._is_fresh[ages][:, None, :, None]

    def _loss(self, closing: Closing) -> np.ndarray:
        size = closing.waste.shape[-1]
        return (
            self._underage * closing.shortage.sum(axis=-1)
            + self._overage * closing.waste.sum(axis=-1)
            + self.kitchen.holding * closing.stock[-1].sum(axis=-1)
        ) / size

    def _doomed(self, stock: np.ndarray, days_gone: int) -> np.ndarray:
        """The units that mean demand would not take before they expire.

        Where newer lots follow, only the shoppers who take the oldest are left for them.
        """
        share = np.where(self._is_lumpy, 1, self._share)
        life = self.kitchen.life
        ages = np.arange(1, len(stock) + 1)[:, None]
        days_left = np.where(life > days_gone, life - days_gone, ages)
        taken = (share * self._daily * days_left)[:, None, :, None]
        return (stock - taken).max(axis=0).clip(0).mean(axis=-1)

    def _play(
        self,
        stock: np.ndarray,
        is_fresh: np.ndarray,
        days: range,
        rule: _PlainRule,
        lag: np.ndarray,
    ) -> np.ndarray:
        """The mean loss of topping up to `levels` on `days`."""
        loss = np.zeros(stock.shape[1:-1])
        for day in days:
            made = self._top_up(stock, day, rule.levels[..., day], lag)
            closing = trade(
                stock + is_fresh * made, self.demand[day, :, : made.shape[-1]], self._share
            )
            stock, loss = closing.stock, loss + self._loss(closing)
        doomed = self._doomed(stock, self._window)
        usable = stock[-1].mean(axis=-1) - doomed
        nights = usable / (2 * self._daily.clip(SLACK))
        return (
            loss + self._overage * doomed + (self.kitchen.holding * nights - rule.saving) * usable
        )

    def _top_up(
        self, stock: np.ndarray, day: int, level: np.ndarray, lag: np.ndarray
    ) -> np.ndarray:
        """What the plain rule makes, if it must be decided `lag` days before the stock is known."""
        seen = stock[-1]
        if lag.any():
            # Seeing this part of each surprise leaves the shelf as uncertain as the lag would.
            foreseen = 1 - np.sqrt(lag / (1 + lag))[:, None]
            seen = foreseen * seen + (1 - foreseen) * seen.mean(axis=-1, keepdims=True)
        made = level[..., None] - seen
        if self._is_lumpy.any():
            batch = self.kitchen.batch[:, None]
            made = np.where(self._is_lumpy[:, None], batches_for(made, batch) * batch, made)
        return np.minimum(np.maximum(made, self._least[:, day, None]), self._most[:, day, None])

    @functools.cached_property
    def _rule(self) -> _PlainRule:
        """The levels that lose least from an empty shelf."""
        options = np.tensordot(_LEVELS, [self._mean, self._sd], axes=1) + self.kitchen.ordered
        stock, is_fresh = self._in_view(_TUNING_DAYS)
        empty = np.zeros((len(stock), len(options), *stock.shape[2:]))[..., :_FEW_PATHS]
        days = range(min(_TUNING_DAYS, len(self.demand)))
        losses = self._play(empty, is_fresh, days, _PlainRule(options, 0), self.kitchen.lead)
        per_unit = losses.min(axis=0) / self.demand[days].mean(axis=2).sum(axis=0).clip(SLACK)
        best = options[losses.argmin(axis=0), np.arange(len(per_unit))]
        return _PlainRule(best, per_unit * self._is_lumpy)
