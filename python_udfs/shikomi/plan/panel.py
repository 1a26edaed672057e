"""One store's series as arrays of items by days."""

import dataclasses
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from shikomi.arrays import day_numbers, floats

_ITEM_COLUMNS = ("quantity", "demand", "is_promotion", "is_event")
_STORE_COLUMNS = (
    "is_holiday",
    "days_to_holiday",
    "days_from_holiday",
    "temperature",
    "temperature_change",
    "precipitation",
)


@dataclass(frozen=True)
class Panel:
    """Every calendar day has a column. Demand is NaN where it was not, or not yet, observed."""

    items: list[str]
    days: np.ndarray
    # Items by days.
    quantity: np.ndarray
    demand: np.ndarray
    is_promotion: np.ndarray
    is_event: np.ndarray
    # By day.
    is_holiday: np.ndarray
    days_to_holiday: np.ndarray
    days_from_holiday: np.ndarray
    temperature: np.ndarray
    temperature_change: np.ndarray
    precipitation: np.ndarray

    @classmethod
    def from_rows(cls, rows: pa.Table) -> "Panel":
        """From the rows of `series_days` for one store."""
        items = sorted(pc.unique(rows["item_id"]).to_pylist())
        numbers = day_numbers(rows["date"])
        days = np.arange(numbers.min(), numbers.max() + 1)
        row, column = _positions(items, days, rows)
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
        return _positions(self.items, self.days, rows)

    def known_at(self, origin: int, last_day: int) -> "Panel":
        """The days up to `last_day`, without any sales after `origin`."""
        kept = self.days <= last_day
        arrays = {name: getattr(self, name)[..., kept] for name in _ITEM_COLUMNS + _STORE_COLUMNS}
        for name in ("quantity", "demand"):
            arrays[name] = np.where(self.days[kept] <= origin, arrays[name], np.nan)
        return dataclasses.replace(self, days=self.days[kept], **arrays)

    @cached_property
    def is_seen(self) -> np.ndarray:
        return ~np.isnan(self.demand)

    @property
    def is_whole(self) -> np.ndarray:
        """By item, whether it is sold in whole units. One never sold follows its store."""
        is_sale = self.quantity > 0
        sales, whole = is_sale.sum(axis=1), (is_sale & (self.quantity % 1 == 0)).sum(axis=1)
        return np.where(sales > 0, whole >= 0.9 * sales, whole.sum() >= 0.9 * sales.sum())


def _positions(items: list[str], days: np.ndarray, rows: pa.Table) -> tuple[np.ndarray, np.ndarray]:
    item = pc.index_in(rows["item_id"], pa.array(items, pa.string())).to_numpy()
    return item, day_numbers(rows["date"]) - days[0]
