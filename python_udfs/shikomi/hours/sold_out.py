"""How much of a day's demand fell in the hours in which an item was sold out."""

import dataclasses

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from shikomi.hours import shapes
from shikomi.hours.array import Cells, Hours
from shikomi.support.arrays import day_numbers

# A day's hours are weighed by the profile of this many blocks of days before its own.
LEARNED_BLOCKS = 4

SCHEMA = pa.schema({"item_id": pa.string(), "date": pa.date32(), "sold_out_share": pa.float64()})


def weigh_sell_outs(rows: pa.Table, settings: None, days: pa.Table, unusual: pa.Table) -> pa.Table:
    """The `sold_out_share` of each of one store's items and wanted days with a sell-out.

    Args:
        rows: The store's `shelf_hours` on the `days`.
        settings: There are none.
        days: Its `sold_out_store_days` in order of date, each with `is_wanted`.
        unusual: The item_id and date of sales that are not to be learned from.
    """
    cells = Cells(rows, rows, is_whole_day=False)
    hours = Hours(**cells.fields(days))
    days = days.filter(np.isin(day_numbers(days["date"]), hours.day_number))
    block, has_times, is_wanted = (
        days[name].to_numpy() for name in ("block_number", "has_times", "is_wanted")
    )
    is_learned = has_times[:, None] & ~cells.marked(unusual)
    hours = dataclasses.replace(hours, quantity=hours.quantity * is_learned)
    # The store may really have closed early, so no demand is added for the hours after closing.
    out = cells.sold_out * (cells["is_assumed"] == 0)

    shares = np.zeros(out.shape[:2])
    for number in np.unique(block[is_wanted]):
        # The first block has no earlier one, and learns from itself.
        is_earlier = (block >= number - LEARNED_BLOCKS) & (block < max(number, 1))
        fitted, own = shapes.fit(hours.part(is_earlier, slice(None))), block == number
        profile = fitted.shares(hours.day_type[own], hours.is_day_off[own])
        shares[:, own] = np.vecdot(profile, out[:, own])

    has_sell_out = cells.marked(rows.filter(pc.is_valid(rows["sold_out_share"])))[..., 0]
    item, day = np.nonzero(has_sell_out & is_wanted)
    columns = pa.array(hours.items).take(item), days["date"].take(day), shares[item, day].round(6)
    return pa.table(list(columns), schema=SCHEMA)
