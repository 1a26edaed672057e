"""One store's calendar as arrays. Every day has a column, and every item a row."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from shikomi.support.arrays import day_numbers, floats
from shikomi.year import feasts

# A forecast for a day uses only sales that are at least this many days older, so that no backtest
# sees the sales that it is scored on.
LEAD_DAYS = 35

# A longer event, such as a school holiday, is left to the daily models.
_LONGEST_OCCASION_DAYS = 7
# Seasons are projected a year on, so days are named that far beyond the calendar.
_DAYS_NAMED_AHEAD = 400


@dataclass(frozen=True)
class Store:
    """`calendar` is the store's `store_day_covariates` and `entries` its `item_calendar`."""

    items: pa.Array
    calendar: pa.Table
    entries: pa.Table

    @classmethod
    def of(cls, rows: pa.Table, calendar: pa.Table, entries: pa.Table) -> "Store":
        """The store with the items that `rows` has."""
        items = pc.unique(rows["item_id"]).sort()
        return cls(items, calendar, entries.filter(pc.is_in(entries["item_id"], items)))

    @cached_property
    def days(self) -> np.ndarray:
        """Days since 1970."""
        return day_numbers(self.calendar["date"])

    def spread(self, rows: pa.Table, *columns: str) -> list[np.ndarray]:
        """Columns of a table with item_id and date, as items by days. NaN stands for no row."""
        item = pc.index_in(rows["item_id"], self.items).to_numpy()
        day = day_numbers(rows["date"]) - self.days[0]
        is_inside = (day >= 0) & (day < len(self.days))
        arrays = np.full((len(columns), len(self.items), len(self.days)), np.nan)
        for array, column in zip(arrays, columns, strict=True):
            array[item[is_inside], day[is_inside]] = floats(rows[column])[is_inside]
        return list(arrays)

    def daily(self, column: str) -> np.ndarray:
        """A column of the calendar, by day."""
        return floats(self.calendar[column])

    def entered(self, column: str) -> np.ndarray:
        """A column of the entries, as items by days."""
        return self.spread(self.entries, column)[0]

    def marked(self, column: str) -> np.ndarray:
        """Items by days: whether the flag is set for the item or for its whole store."""
        return (self.entered(column) > 0) | (self.daily(column) > 0)

    @cached_property
    def is_trading(self) -> np.ndarray:
        """By day, up to as_of."""
        return self.daily("has_traded") > 0

    @cached_property
    def is_promotion(self) -> np.ndarray:
        return self.marked("is_promotion")

    @cached_property
    def is_store_occasion(self) -> np.ndarray:
        """By day, whether the store has a short event."""
        return _in_short_run(self.daily("is_event")[None] > 0)[0]

    @cached_property
    def is_item_occasion(self) -> np.ndarray:
        """Items by days, whether the item has a short event of its own."""
        return _in_short_run(self.entered("is_event") > 0)

    @cached_property
    def is_special(self) -> np.ndarray:
        """Items by days, whether a feast, a holiday or a short event may move demand."""
        is_named = self.day_names.is_named[: len(self.days)]
        return self.is_item_occasion | self.is_store_occasion | is_named

    @cached_property
    def day_names(self) -> feasts.DayNames:
        """For the calendar's days, and for over a year after them."""
        holidays = self.calendar["holiday_name"].to_pylist() + [None] * _DAYS_NAMED_AHEAD
        first, country = (self.calendar[column][0].as_py() for column in ("date", "country"))
        return feasts.name_days(first, holidays, country)

    def dates(self, day: np.ndarray) -> pa.Array:
        """The dates of columns, which may lie beyond the calendar."""
        return pa.array((day + self.days[0]).astype(np.int32), pa.date32())

    def lists(self, item: np.ndarray, **fields: pa.Array | np.ndarray) -> pa.Array:
        """For each item, a list of structs. `item` says whose each entry is, in ascending order."""
        arrays = [pa.array(values, from_pandas=True) for values in fields.values()]
        offsets = np.searchsorted(item, np.arange(len(self.items) + 1)).astype(np.int32)
        return pa.ListArray.from_arrays(offsets, pa.StructArray.from_arrays(arrays, list(fields)))


def list_of(**fields: pa.DataType) -> pa.DataType:
    """The type of a column that `Store.lists` makes."""
    return pa.list_(pa.struct(fields))


def runs(mask: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The row, first column and column after the last, of each run of True in a matrix.

    >>> [part.tolist() for part in runs(np.array([[True, True, False, True]]))]
    [[0, 0], [0, 3], [2, 4]]
    """
    row, edges = np.nonzero(np.diff(mask, axis=1, prepend=False, append=False))
    return row[::2], edges[::2], edges[1::2]


def _in_short_run(mask: np.ndarray) -> np.ndarray:
    _, starts, ends = runs(mask)
    is_short = mask.copy()
    is_short[mask] = np.repeat(ends - starts <= _LONGEST_OCCASION_DAYS, ends - starts)
    return is_short
