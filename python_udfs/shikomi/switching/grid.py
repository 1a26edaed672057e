"""One store's long rows as arrays of days by items, and which items are compared with which."""

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from shikomi.support.arrays import codes, day_numbers, floats


class Grid:
    """Rows with `item_id`, `date` and `category`. `grid[name]` is NaN where there is no row."""

    def __init__(self, rows: pa.Table) -> None:
        self.rows = rows
        self.items, self.item = codes(rows["item_id"])
        self.dates, self._first_of_day, self.day = np.unique(
            day_numbers(rows["date"]), return_index=True, return_inverse=True
        )
        self.categories = np.full(len(self.items), -1)
        self.categories[self.item] = codes(rows["category"])[1]
        self._columns: dict[str, np.ndarray] = {}

    def __getitem__(self, name: str) -> np.ndarray:
        if name not in self._columns:
            self._columns[name] = np.full((len(self.dates), len(self.items)), np.nan)
            self._columns[name][self.day, self.item] = floats(self.rows[name])
        return self._columns[name]

    def daily(self, name: str) -> np.ndarray:
        """A column that is the same for all items of a day. Text is numbered as it first occurs."""
        column = self.rows[name].take(self._first_of_day)
        if pa.types.is_string(column.type) or pa.types.is_large_string(column.type):
            column = pc.index_in(column, pc.unique(column).drop_null())
        return floats(column)

    def item_days(self) -> pa.Table:
        """The item_id and date of each pair of them that has a row, in order."""
        item, day = np.nonzero(np.isfinite(self["quantity"]).T)
        dates = pa.array(self.dates[day], pa.date32())
        return pa.table({"item_id": pa.array(self.items).take(item), "date": dates})

    def regulars(self, sold: np.ndarray, min_days: int) -> np.ndarray:
        """Positions of the items that were sold on `min_days` of the last 365 days."""
        last_year = self.dates > self.dates[-1] - 365
        return np.flatnonzero((sold[last_year] > 0).sum(axis=0) >= min_days)

    def shares_category(self, items: list[int], others: list[int]) -> np.ndarray:
        """For each pair, whether both are of one category. Two items without any are not."""
        return (self.categories[items] == self.categories[others]) & (self.categories[items] >= 0)

    def candidates(self, item: int, among: np.ndarray, size: np.ndarray, limit: int) -> np.ndarray:
        """At most `limit` others: those of the item's category first, then the largest by `size`.

        The item's own sales play no part, so the choice does not bias the tests that follow.
        """
        others = among[among != item]
        shares_category = self.shares_category([item], others.tolist())
        return np.sort(others[np.lexsort((-size[others], ~shares_category))[:limit]])
