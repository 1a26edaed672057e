"""A simulated shop that makes what it is told, and serves its shoppers one by one."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from shikomi.demo.world import Inputs

OPENS, CLOSES = 10, 20
FIRST_DAY = pd.Timestamp("2024-01-01")
_HOUR_SHARES = np.array([5, 12, 14, 7, 5, 7, 10, 16, 15, 9]) / 100
_WEEK = np.array([0.85, 0.85, 0.9, 0.9, 1.1, 1.3, 1.1])
# How much a day's crowd, its taste for a category and its taste for an item vary.
_CROWD, _CATEGORY_TASTE, _ITEM_TASTE = 0.15, 0.1, 0.08
_CATEGORY_SIZE = 4


@dataclass(frozen=True)
class Market:
    """The truth. Items 0, 2, 4 and so on lose shoppers to the next item, for `links` pairs."""

    size: int = 24
    links: int = 7
    switch_rate: float = 0.7
    lives: tuple[int, ...] = (1,)
    seed: int = 0

    @cached_property
    def items(self) -> pd.DataFrame:
        """The `items` input, and each item's mean demand as `level`. Margins are unequal."""
        rng, number = np.random.default_rng(self.seed), np.arange(self.size)
        price = 10 * rng.integers(20, 50, self.size)
        columns = {
            "item_id": [f"I{n:02}" for n in number],
            "category": [f"C{n // _CATEGORY_SIZE}" for n in number],
            "price": price,
            "cost": (price * rng.uniform(0.3, 0.6, self.size)).round(),
            "shelf_life_days": np.resize(self.lives, self.size),
            "level": rng.uniform(10, 30, self.size),
        }
        return pd.DataFrame(columns)

    @cached_property
    def rates(self) -> np.ndarray:
        """`rates[b, a]` is the share of a's unserved shoppers who ask for b."""
        rates, first = np.zeros((self.size, self.size)), 2 * np.arange(self.links)
        rates[first + 1, first] = self.switch_rate
        return rates

    def mean(self, day: int) -> np.ndarray:
        return self._means[day % 7]

    @cached_property
    def _means(self) -> np.ndarray:
        return np.outer(_WEEK, self.items["level"])

    def demands(self, day: int, rng: np.random.Generator, count: int) -> np.ndarray:
        """`count` draws of each item's own shoppers on that day."""
        crowd = rng.lognormal(0, _CROWD, (count, 1))
        tastes = rng.lognormal(0, _CATEGORY_TASTE, (count, self.size))
        taste = tastes[:, np.arange(self.size) // _CATEGORY_SIZE]
        own = rng.lognormal(0, _ITEM_TASTE, (count, self.size))
        return rng.poisson(self.mean(day) * crowd * taste * own)

    def points(self, day: int) -> np.ndarray:
        """By item, 100 equally likely demands."""
        draws = self.demands(day, np.random.default_rng(day % 7), 5000)
        return np.sort(draws, axis=0)[25::50].T.astype(float)


class SimulatedShop:
    """Half of the shoppers take the oldest unit. Every shop of one market meets the same ones."""

    def __init__(self, market: Market) -> None:
        self.market, self._items = market, market.items
        # For each item, the days that each unit has left, oldest first.
        self.shelves: list[list[int]] = [[] for _ in range(market.size)]
        self._lives = self._items["shelf_life_days"].tolist()
        self.days: list[np.ndarray] = []
        self._sales: list[tuple[int, int]] = []
        self._stockouts: list[tuple[int, int]] = []

    def trade(self, made: np.ndarray) -> None:
        """Lives through the next day."""
        day, market = len(self.days), self.market
        rng = np.random.default_rng([market.seed, day])
        demand = market.demands(day, rng, 1)[0]
        wishes = rng.permutation(np.repeat(np.arange(market.size), demand))
        hours = OPENS + rng.choice(len(_HOUR_SHARES), len(wishes), p=_HOUR_SHARES)
        seconds = np.sort(3600 * (24 * day + hours) + rng.integers(1, 3600, len(wishes)))
        takes_oldest = rng.random(len(wishes)) < 0.5
        switches = rng.random(len(wishes)) < market.rates.sum(axis=0)[wishes]

        for item, life in enumerate(self._lives):
            self.shelves[item] += [life] * int(made[item])
            if not self.shelves[item]:
                self._stockouts.append((item, 3600 * (24 * day + OPENS)))
        sold = np.zeros(market.size)
        for wish, second, is_oldest, would_switch in zip(
            wishes, seconds, takes_oldest, switches, strict=True
        ):
            item = wish + 1 if would_switch and not self.shelves[wish] else wish
            if self.shelves[item]:
                self.shelves[item].pop(0 if is_oldest else -1)
                sold[item] += 1
                self._sales.append((item, second))
                if not self.shelves[item]:
                    self._stockouts.append((item, second))
        waste = [shelf.count(1) for shelf in self.shelves]
        self.shelves = [[left - 1 for left in shelf if left > 1] for shelf in self.shelves]
        self.days.append(np.column_stack([made, demand, sold, waste, list(map(len, self.shelves))]))

    def results(self, since: int = 0) -> pd.DataFrame:
        """The items' columns with made, demand, sold, waste and kept, for each day from `since`."""
        figures = np.concatenate(self.days[since:])
        rows = pd.DataFrame(figures, columns=["made", "demand", "sold", "waste", "kept"])
        day, item = np.divmod(np.arange(len(rows)), self.market.size)
        return rows.assign(day=since + day).join(self._items.iloc[item].reset_index(drop=True))

    def trade_by_eye(self, days: int) -> None:
        """Staff top the shelf up to a tenth over the mean, give or take a fifth."""
        rng = np.random.default_rng([self.market.seed, len(self.days), 1])
        for _ in range(days):
            mean = self.market.mean(len(self.days))
            level = np.ceil(1.1 * mean * rng.lognormal(0, 0.22, len(mean)))
            self.trade((level - list(map(len, self.shelves))).clip(0))

    def inputs(self, since: int = 0) -> Inputs:
        """Sales, stock-outs and the closing counts of items that keep, from day `since` on."""
        sales, stockouts = (self._stamped(rows, since) for rows in (self._sales, self._stockouts))
        closing = pd.Timedelta(hours=CLOSES)
        kept = self.results(since).query("shelf_life_days > 1")
        inputs = {
            "sales": sales.rename(columns={"at": "sold_at"}).assign(quantity=1),
            "stockouts": stockouts.rename(columns={"at": "started_at"}).assign(
                ended_at=stockouts["at"].dt.normalize() + closing
            ),
            "stock": kept[["item_id"]].assign(
                counted_at=FIRST_DAY + pd.to_timedelta(kept["day"], unit="D") + closing,
                quantity=kept["kept"],
            ),
        }
        return {name: rows.assign(store_id="S") for name, rows in inputs.items() if len(rows)}

    def fixed_inputs(self) -> Inputs:
        hours = {"store_id": ["S"], "opens_at": f"{OPENS}:00", "closes_at": f"{CLOSES}:00"}
        return {"items": self._items.drop(columns="level"), "stores": pd.DataFrame(hours)}

    def _stamped(self, events: list[tuple[int, int]], since: int) -> pd.DataFrame:
        item, second = np.array(events, dtype=int).reshape(-1, 2).T
        at = FIRST_DAY + pd.to_timedelta(second, unit="s")
        rows = pd.DataFrame({"item_id": self._items["item_id"].to_numpy()[item], "at": at})
        return rows[second >= 86400 * since]
