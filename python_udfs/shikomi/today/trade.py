"""A store's hours, with what the advice during the day needs besides: markdowns and takings."""

from dataclasses import dataclass

import numpy as np
import pyarrow as pa

from shikomi.hours.array import Cells, Hours
from shikomi.support.defaults import with_defaults


@dataclass(frozen=True)
class Trade(Hours):
    """`Hours`, with two more arrays of items × days × hours.

    Attributes:
        markdown: The share taken off the price, known only in hours with a sale and else 0.
        takings: The sales in the measure of the store's hourly forecast, money or units.
    """

    markdown: np.ndarray
    takings: np.ndarray

    @classmethod
    @with_defaults(hours={"markdown": 0.0})
    def from_rows(cls, item_days: pa.Table, hours: pa.Table, days: pa.Table) -> "Trade":
        """The trade of the `item_days` (item_id, date), from `today_hours` and `today_days`."""
        cells = Cells(item_days, hours)
        takings = cells["takings"] * cells.is_listed
        return cls(**cells.fields(days), markdown=cells["markdown"], takings=takings)
