"""A store's sales as arrays of items × days × hours of the trading day."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from shikomi.support.arrays import day_numbers, floats

HOURS = 24

# A smaller change of price is rounding, or a few shoppers' coupons.
_LEAST_MARKDOWN = 0.045
_DEEPEST_MARKDOWN = 0.9


@dataclass(frozen=True)
class Trade:
    """What a store sold. Hour 0 is the one in which the trading day starts.

    Attributes:
        items: The identifier of each item.
        day_number: Each day, as days since 1970.
        day_type: For each day, 1 for Monday to 7 for Sunday, or 8 for a holiday.
        is_day_off: For each day, whether it is a weekend day or a holiday.
        quantity: Units sold.
        exposure: The share of the hour in which the item could be bought, or 0 where the hour is
            not to be learned from.
        markdown: The share taken off the price, known only in hours with a sale and else 0.
        takings: The sales in the measure of the store's hourly forecast, money or units.
    """

    items: list[str]
    day_number: np.ndarray
    day_type: np.ndarray
    is_day_off: np.ndarray
    quantity: np.ndarray
    exposure: np.ndarray
    markdown: np.ndarray
    takings: np.ndarray

    @cached_property
    def purchase_sizes(self) -> np.ndarray:
        """For each item, a small hour's sales: 1, or a fraction for an item sold by weight."""
        sales = (hours[hours > 0] for hours in self.quantity)
        return np.array([min(np.quantile(sold, 0.1), 1) if len(sold) else 1 for sold in sales])

    @classmethod
    def from_rows(cls, item_days: pa.Table, hours: pa.Table, days: pa.Table) -> "Trade":
        """The trade of the `item_days` (item_id, date), from `today_hours` and `today_days`."""
        items = pc.unique(item_days["item_id"])
        dates = np.unique(day_numbers(item_days["date"]))
        days = days.filter(np.isin(day_numbers(days["date"]), dates)).sort_by("date")

        def positions(rows: pa.Table) -> tuple[np.ndarray, np.ndarray]:
            item = pc.index_in(rows["item_id"], items).to_numpy()
            return item, np.searchsorted(dates, day_numbers(rows["date"]))

        is_listed = np.zeros((len(items), len(dates), 1))
        is_listed[positions(item_days)] = 1
        hours = hours.filter(pc.is_in(hours["item_id"], items))
        hours = hours.filter(np.isin(day_numbers(hours["date"]), dates))
        cells = (*positions(hours), hours["hour"].to_numpy())

        def spread(column: str) -> np.ndarray:
            values = np.zeros((len(items), len(dates), HOURS))
            np.add.at(values, cells, np.nan_to_num(floats(hours[column])))
            return values

        exposure = is_listed * (1 - spread("sold_out_share")).clip(0)
        sold = spread("quantity").clip(0)
        prices = (spread("unit_price"), 1 - spread("discount_rate"))
        return cls(
            items=items.to_pylist(),
            day_number=dates,
            day_type=days["day_type"].to_numpy(),
            is_day_off=days["is_day_off"].to_numpy(),
            quantity=sold * (exposure > 0),
            exposure=exposure,
            markdown=np.maximum(*(markdowns(price * (sold > 0)) for price in prices)),
            takings=spread("takings") * is_listed,
        )


def markdowns(price: np.ndarray) -> np.ndarray:
    """The markdowns in mean prices by item, day and hour, which are 0 in an hour without a sale.

    A markdown is a cut from the day's first price that lasts to the day's last sale. So a promotion
    or a new price is none, and neither is the chance low of an item whose price varies all day.

    >>> markdowns(np.array([[[0, 200, 200, 160, 0, 100]]])).round(2).tolist()
    [[[0.0, 0.0, 0.0, 0.2, 0.0, 0.5]]]
    """
    is_sold = price > 0
    first_price = np.take_along_axis(price, is_sold.argmax(axis=2)[..., None], axis=2)
    cut = is_sold * (1 - divide(price, first_price))
    is_cut_or_silent = (cut >= _LEAST_MARKDOWN) | ~is_sold
    is_marked = is_sold & np.logical_and.accumulate(is_cut_or_silent[..., ::-1], axis=2)[..., ::-1]
    is_stray = (abs(cut) >= _LEAST_MARKDOWN) & ~is_marked
    is_steady = is_marked.sum(axis=(1, 2)) > 2 * is_stray.sum(axis=(1, 2))
    return np.where(is_marked & is_steady[:, None, None], cut.clip(max=_DEEPEST_MARKDOWN), 0)


def divide(numerator: np.ndarray, denominator: np.ndarray) -> np.ndarray:
    """Returns 0 where the denominator is 0."""
    quotient = np.zeros(np.broadcast(numerator, denominator).shape)
    return np.divide(numerator, denominator, out=quotient, where=denominator != 0)
