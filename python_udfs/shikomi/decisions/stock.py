"""Works out the stock by age from counts, production, sales and waste.

Here stock is held by lot: `stock[j]` is the units that expire j days after today.
"""

import datetime as dt
from collections.abc import Sequence
from typing import Literal, TypedDict

import numpy as np

# `records` are counts or production. `plan` means that earlier plans are taken to have been made.
Source = Literal["records", "plan", "unknown"]


class Lot(TypedDict):
    expires_on: dt.date | None
    quantity: float


class Record(TypedDict):
    """One day of one item, in units: a row of `stock_records`."""

    date: dt.date
    is_open: bool
    # This is false on the first day of the plan, for which only a count before opening is used.
    is_past: bool
    # None where there was no plan, production is not recorded, the day's sales are missing, or no
    # waste is listed.
    planned: float | None
    made: float | None
    sold: float | None
    wasted: float | None
    # The day's last count, whether expired units were gone by then, and what happened after it.
    lots: list[Lot] | None
    is_cleared: bool
    made_later: float
    sold_later: float


def opening_stock(
    records: Sequence[Record], life: int, oldest_first_share: float
) -> tuple[np.ndarray, Source]:
    """The units that expire after 1 to `life` days on the plan's first morning, and their source.

    `records` are consecutive days. The units are NaN where the source is `unknown`.
    """
    shelf = _Shelf(life, oldest_first_share)
    for record in records:
        if record["is_past"]:
            shelf.live_through(record)
        elif record["lots"]:
            shelf.count(record)
    return np.full(life, np.nan) if shelf.source == "unknown" else shelf.stock, shelf.source


class _Shelf:
    def __init__(self, life: int, oldest_first_share: float) -> None:
        self.stock = np.zeros(life)
        self.source: Source = "unknown"
        self._share = oldest_first_share
        # The most that each lot can hold, and the newest lot that can exist.
        self._most, self._newest = np.zeros(life), max(life - 2, 0)

    def live_through(self, day: Record) -> None:
        made, sold = day["made"], day["sold"] or 0
        if day["lots"]:
            made, sold = self._until_count(day), day["sold_later"]
        if made is None and day["is_open"]:
            made = day["planned"]
            self.source = "unknown" if made is None else "plan"
        elif made and self.source == "unknown":
            self.source = "records"
        self._add(made or 0)
        # Ages are a guess, so sales may pass the stock by a little without a record being missing.
        is_oversold = self.source == "records" and not made and sold > 1.5 * self.stock.sum()
        if is_oversold or (day["sold"] is None and day["is_open"] and not day["is_cleared"]):
            self.source = "unknown"
        if self.source == "unknown":
            # A later count is then taken to be of the last open day's lot.
            self.stock[:] = 0
            self._newest = len(self.stock) - 1 if day["is_open"] else self._newest
        self._sell(sold)
        self._close(None if day["is_cleared"] else day["wasted"])

    def count(self, day: Record) -> None:
        """Takes the total from the count, and the ages too where it gives them."""
        lots = day["lots"] or []
        if any(lot["expires_on"] for lot in lots):
            self.stock[:] = 0
            for lot in lots:
                age = (lot["expires_on"] - day["date"]).days if lot["expires_on"] else self._newest
                if age >= 0:
                    self.stock[min(age, len(self.stock) - 1)] += lot["quantity"]
        else:
            self._resize(_counted(day), day["is_cleared"])
        self._most, self.source = np.maximum(self._most, self.stock), "records"

    def _until_count(self, day: Record) -> float | None:
        """Lives through the day up to its count. Returns what was made later, if that is known."""
        counted, sold = _counted(day), max((day["sold"] or 0) - day["sold_later"], 0)
        made_later: float | None = day["made_later"]
        if day["made"] is not None:
            self._add(day["made"] - day["made_later"])
        elif not day["is_cleared"] and (
            counted < day["sold_later"] or (not sold and counted < (day["planned"] or 0))
        ):
            # The count is too small to hold all that the day had.
            made_later = None
        elif day["is_open"]:
            # Enough was made to leave what was counted.
            self._add(counted + sold)
        self._sell(sold)
        self.count(day)
        return made_later

    def _add(self, units: float) -> None:
        if units > 0:
            self.stock[-1] += units
            self._most[-1] += units
            self._newest = len(self.stock) - 1

    def _sell(self, units: float) -> None:
        levels = self.stock.cumsum()
        left = max(levels[-1] - units, 0)
        self.stock = np.diff((levels - self._share * units).clip(0, left), prepend=0)

    def _close(self, wasted: float | None) -> None:
        if wasted is not None:
            self._resize(max(self.stock.sum() - wasted, 0), is_cleared=True)
            self.stock = np.minimum(self.stock, self._most)
        self.stock, self._most = (np.append(lots[1:], 0) for lots in (self.stock, self._most))
        self._newest = max(self._newest - 1, 0)

    def _resize(self, total: float, is_cleared: bool) -> None:
        """Puts any difference from `total` down to the newest units."""
        if is_cleared:
            self.stock[0] = 0
        self.stock = np.diff(self.stock.cumsum().clip(max=total), prepend=0)
        newest = min(max(self._newest, int(is_cleared)), len(self.stock) - 1)
        self.stock[newest] += total - self.stock.sum()


def _counted(day: Record) -> float:
    return sum(lot["quantity"] for lot in day["lots"] or [])
