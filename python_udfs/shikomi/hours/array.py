"""A store's sales and sell-outs as arrays of items × days × hours of the trading day."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from shikomi.support.arrays import day_numbers, floats

HOURS = 24


@dataclass(frozen=True)
class Hours:
    """What a store sold. Hour 0 is the one in which the trading day starts.

    Attributes:
        items: The identifier of each item.
        day_number: Each day, as days since 1970.
        day_type: For each day, 1 for Monday to 7 for Sunday, or 8 for a holiday.
        is_day_off: For each day, whether it is a weekend day or a holiday.
        quantity: Units sold.
        exposure: The share of the hour in which the item could be bought, or 0 where the hour is
            not to be learned from.
    """

    items: list[str]
    day_number: np.ndarray
    day_type: np.ndarray
    is_day_off: np.ndarray
    quantity: np.ndarray
    exposure: np.ndarray

    @cached_property
    def purchase_sizes(self) -> np.ndarray:
        """For each item, a small hour's sales: 1, or a fraction for an item sold by weight."""
        sales = (hours[hours > 0] for hours in self.quantity)
        return np.array([min(np.quantile(sold, 0.1), 1) if len(sold) else 1 for sold in sales])

    def part(self, days: np.ndarray | slice, hours: np.ndarray | slice) -> "Hours":
        """The same for some of the days and hours."""
        calendar = (each[days] for each in (self.day_number, self.day_type, self.is_day_off))
        arrays = (each[:, days][..., hours] for each in (self.quantity, self.exposure))
        return Hours(self.items, *calendar, *map(np.ascontiguousarray, arrays))


class Cells:
    """Lays rows out by item, day and hour. The items are in the order in which they first occur.

    Args:
        item_days: The item_id and date of each day that is to be learned from.
        rows: In the form of `shelf_hours`. Those of one item and hour add up.
        is_whole_day: Whether to keep the hours before the first row's and after the last one's.
    """

    def __init__(self, item_days: pa.Table, rows: pa.Table, is_whole_day: bool = True) -> None:
        self._items = pc.unique(item_days["item_id"])
        self._dates = np.unique(pc.unique(item_days["date"].cast(pa.date32())).cast(pa.int32()))
        self.is_listed = self.marked(item_days)
        item, day, is_known = self._positions(rows)
        hour = floats(rows["hour"])
        self._rows, self._is_used = rows, is_known & np.isfinite(hour)
        hour = hour[self._is_used].astype(int)
        hour -= 0 if is_whole_day or not len(hour) else hour.min()
        width = HOURS if is_whole_day else hour.max(initial=0) + 1
        self._shape = len(self._items), len(self._dates), width
        cells = item[self._is_used], day[self._is_used], hour
        self._cells = np.ravel_multi_index(cells, self._shape)

    def __getitem__(self, column: str) -> np.ndarray:
        values = np.nan_to_num(floats(self._rows[column])[self._is_used])
        sums = np.bincount(self._cells, values, minlength=np.prod(self._shape))
        return sums.astype(float, copy=False).reshape(self._shape)

    def marked(self, item_days: pa.Table) -> np.ndarray:
        """By item and day, and alike for all hours, whether `item_days` has a row."""
        item, day, is_known = self._positions(item_days)
        is_marked = np.zeros((len(self._items), len(self._dates), 1), dtype=bool)
        is_marked[item[is_known], day[is_known]] = True
        return is_marked

    @cached_property
    def sold_out(self) -> np.ndarray:
        """The share of each hour in which the item was sold out."""
        # Rounding hides the order in which the shares were added.
        out = self["sold_out_share"].round(6).clip(0, 1)
        # With hourly totals, a sell-out is dated to the start of the hour in which it happened.
        out[(np.diff(out, axis=2, prepend=0) == 1) & (self["quantity"] > 0)] = 0.5
        return out

    def fields(self, days: pa.Table) -> dict[str, Any]:
        """The attributes of `Hours`, given each date's day_type and is_day_off."""
        days = days.filter(np.isin(day_numbers(days["date"]), self._dates)).sort_by("date")
        exposure = self.is_listed * (1 - self.sold_out)
        return {
            "items": self._items.to_pylist(),
            "day_number": self._dates,
            "day_type": days["day_type"].to_numpy(),
            "is_day_off": days["is_day_off"].to_numpy(),
            "quantity": self["quantity"].clip(0) * (exposure > 0),
            "exposure": exposure,
        }

    def _positions(self, rows: pa.Table) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """Each row's item and day, and whether both have a place."""
        places = (
            pc.index_in(rows["item_id"], self._items),
            pc.index_in(rows["date"].cast(pa.date32()), pa.array(self._dates, pa.date32())),
        )
        item, day = (each.fill_null(-1).to_numpy() for each in places)
        return item, day, (item >= 0) & (day >= 0)
