"""A store's rows of items and days as a `Kitchen`."""

import numpy as np
import pyarrow as pa

from shikomi.decisions.kitchen import POLICIES, Kitchen
from shikomi.decisions.walk import Limits
from shikomi.support.arrays import day_numbers, floats

_POINTS = 100


class Rows:
    """Rows with item_id and date, and where each stands among `items` and the days from `first`."""

    def __init__(self, table: pa.Table, first: int) -> None:
        self.table, self.first = table, first
        names = table["item_id"].combine_chunks().dictionary_encode()
        self.items: list[str] = names.dictionary.to_pylist()
        self.at = names.indices.to_numpy(), day_numbers(table["date"]) - first
        self.shape = len(self.items), int(self.at[1].max()) + 1

    def by_day(self, column: str, missing: float = 0) -> np.ndarray:
        """A column by item and day, with `missing` for a null and for a day without a row."""
        values = np.full(self.shape, np.nan)
        values[self.at] = floats(self.table[column])
        return np.where(np.isnan(values), missing, values)

    def by_item(self, column: str) -> np.ndarray:
        """A column that is the same on all of an item's days."""
        return np.fmax.reduce(self.by_day(column, np.nan), axis=1)

    def lists(self, column: str, size: int) -> np.ndarray:
        """A column of lists by item, day and entry. A null is all zeros."""
        lists = self.table[column].combine_chunks()
        has_list = lists.is_valid().to_numpy(zero_copy_only=False)
        values = np.zeros((*self.shape, size))
        entries = lists.flatten().to_numpy().reshape(-1, size)
        values[self.at[0][has_list], self.at[1][has_list]] = entries
        return values

    def points(self) -> np.ndarray:
        """The demand points, made to average exactly the forecast.

        What they lack lies in the tail beyond the last of them, so it goes to the last.
        """
        points, forecast = self.lists("demand_points", _POINTS), self.by_day("forecast")
        points[:, :, -1] += _POINTS * (forecast - points.mean(axis=2)).clip(0)
        return points * (forecast / points.mean(axis=2).clip(1e-12))[:, :, None]

    def money(self) -> dict[str, np.ndarray]:
        """Price, cost and recovery. Without a margin, the cost follows from the service level.

        An item without a price is given the middle one of the others, so that it can be weighed
        against them.
        """
        price, cost = self.by_item("price"), self.by_item("cost")
        is_priced = price > 0
        has_margin = is_priced & ~np.isnan(cost)
        price = np.where(is_priced, price, np.median(price[is_priced]) if is_priced.any() else 1)
        level = np.nan_to_num(self.by_item("service_level"))
        return {
            "price": price,
            "cost": np.where(has_margin, cost, (1 - level) * price),
            "recovery": np.where(has_margin, np.nan_to_num(self.by_item("recovery")), 0),
        }

    def kitchen(self, stock: np.ndarray) -> Kitchen:
        """From rows in the form of `kitchen_days`, and the opening `stock` by item and age."""
        single_day = [self.by_day(f"quantity_{policy}", np.nan) for policy in POLICIES]
        return Kitchen.of(
            self.points(),
            **self.money(),
            is_open=self.by_day("forecast") > 0,
            ordered=self.by_day("ordered"),
            fixed=self.by_day("fixed", np.nan),
            override=self.by_day("override", np.nan),
            single_day=np.stack(single_day, axis=2),
            stock=stock,
            life=self.by_item("shelf_life_days").astype(int),
            lead=self.by_item("lead_days").astype(int),
            batch=self.by_item("batch_size"),
            minimum=np.nan_to_num(self.by_item("min_quantity")),
        )

    def limits(self, capacity: pa.Table, uses: pa.Table) -> tuple[list[str], Limits]:
        """The limited components, from rows in the form of `capacity_days` and `recipe_uses`."""
        names = sorted(set(capacity["component_id"].to_pylist()))
        resources, items = positions(names), positions(self.items)
        available = np.full((len(names), self.shape[1]), np.inf)
        for row, day in zip(capacity.to_pylist(), day_numbers(capacity["date"]), strict=True):
            if 0 <= day - self.first < self.shape[1]:
                available[resources[row["component_id"]], day - self.first] = row["quantity"]
        # A limit may also name an item, each unit of which uses one.
        usage = np.equal.outer(np.array(names, dtype=object), self.items).astype(float)
        for row in uses.to_pylist():
            if row["item_id"] in items and row["component_id"] in resources:
                usage[resources[row["component_id"]], items[row["item_id"]]] = row["quantity"]
        return names, Limits(usage, available)

    def switch_rates(self, links: pa.Table) -> np.ndarray:
        """The rates that `decide` takes, from rows in the form of `switch_rates`."""
        items, rates = positions(self.items), np.zeros((len(self.items),) * 2)
        for link in links.to_pylist():
            if link["item_id"] in items and link["other_item_id"] in items:
                rates[items[link["item_id"]], items[link["other_item_id"]]] = link["switch_rate"]
        return rates


def positions(names: list[str]) -> dict[str, int]:
    """Where each name stands."""
    return {name: at for at, name in enumerate(names)}
