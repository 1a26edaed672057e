"""One store's series as arrays of items by days."""

import dataclasses
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from shikomi.support.arrays import day_numbers, divide, floats

_SALES_COLUMNS = ("quantity", "demand", "ordinary_demand")
_ITEM_COLUMNS = (*_SALES_COLUMNS, "is_promotion", "is_event", "temperature")
_STORE_COLUMNS = (
    "is_holiday",
    "days_to_holiday",
    "days_from_holiday",
    "precipitation",
)
# What a panel needs of `series_days`.
PANEL_COLUMNS = ("store_id", "item_id", "date", *_ITEM_COLUMNS, *_STORE_COLUMNS)


@dataclass(frozen=True)
class Panel:
    """Every calendar day has a column. Demand is NaN where it was not, or not yet, observed.

    Models learn `ordinary_demand`, which is demand without what a particular day added.
    """

    items: list[str]
    days: np.ndarray
    # Items by days.
    quantity: np.ndarray
    demand: np.ndarray
    ordinary_demand: np.ndarray
    is_promotion: np.ndarray
    is_event: np.ndarray
    temperature: np.ndarray
    # By day.
    is_holiday: np.ndarray
    days_to_holiday: np.ndarray
    days_from_holiday: np.ndarray
    precipitation: np.ndarray

    @classmethod
    def from_rows(cls, rows: pa.Table) -> "Panel":
        """From the rows of `series_days` for one store."""
        items = sorted(pc.unique(rows["item_id"]).to_pylist())
        numbers = day_numbers(rows["date"])
        days = np.arange(numbers.min(), numbers.max() + 1)
        row, column = item_index(rows, items), numbers - days[0]
        arrays: dict[str, np.ndarray] = {}
        for name in _ITEM_COLUMNS:
            arrays[name] = np.full((len(items), len(days)), 0.0 if "is_" in name else np.nan)
            arrays[name][row, column] = floats(rows[name])
        for name in _STORE_COLUMNS:
            arrays[name] = np.full(len(days), 0.0 if "is_" in name else np.nan)
            arrays[name][column] = floats(rows[name])
        return cls(items, days, **arrays)

    def positions(self, rows: pa.Table) -> tuple[np.ndarray, np.ndarray]:
        """The item and day index of each row."""
        return item_index(rows, self.items), day_numbers(rows["date"]) - self.days[0]

    def known_at(self, origin: int, last_day: int) -> "Panel":
        """The days up to `last_day`, without any sales after `origin`."""
        kept = slice(np.searchsorted(self.days, last_day, "right"))
        arrays = {name: getattr(self, name)[..., kept] for name in _ITEM_COLUMNS + _STORE_COLUMNS}
        for name in _SALES_COLUMNS:
            arrays[name] = np.where(self.days[kept] <= origin, arrays[name], np.nan)
        return dataclasses.replace(self, days=self.days[kept], **arrays)

    @cached_property
    def is_seen(self) -> np.ndarray:
        return ~np.isnan(self.ordinary_demand)

    @cached_property
    def seen_demand(self) -> np.ndarray:
        """Ordinary demand, with 0 where it was not seen."""
        return np.where(self.is_seen, self.ordinary_demand, 0)

    @property
    def weekdays(self) -> np.ndarray:
        """By day, 0 for Monday to 6 for Sunday. 1 January 1970 was a Thursday."""
        return (self.days + 3) % 7

    @property
    def is_whole(self) -> np.ndarray:
        """By item, whether it is sold in whole units. One never sold follows its store."""
        is_sale = self.quantity > 0
        sales = is_sale.sum(axis=1)
        whole = (is_sale & (self.quantity == self.quantity.round())).sum(axis=1)
        return np.where(sales > 0, whole >= 0.9 * sales, whole.sum() >= 0.9 * sales.sum())

    @property
    def unit(self) -> np.ndarray:
        """By item, 1; for an item sold in fractions, a power of ten well below a day's sales."""
        usual = divide(np.nansum(self.quantity, axis=1), (self.quantity > 0).sum(axis=1))
        step = 10 ** np.floor(np.log10(np.where(usual > 0, usual / 5, 0.1))).clip(-3, 0)
        return np.where(self.is_whole, 1, step)


def item_index(rows: pa.Table, items: list[str]) -> np.ndarray:
    """The place of each row's item in `items`."""
    return pc.index_in(rows["item_id"], pa.array(items, pa.string())).to_numpy().astype(int)
