"""The advice for each shelf, from the rows of `today_items`."""

import numpy as np
import pyarrow as pa

from shikomi.settings import TodaySettings
from shikomi.support.arrays import floats
from shikomi.today import policies
from shikomi.today.outlook import Outlook

# Which entries to keep, and their columns. All broadcast to items × entries.
Rows = tuple[np.ndarray, dict[str, np.ndarray]]

COLUMNS = (
    *("reserved", "demand_to_close", "make_more", "ready_at", "markdown"),
    *("expected_waste", "expected_shortage", "expected_gain"),
)


def advise(
    outlook: Outlook, items: pa.Table, collected: np.ndarray, settings: TodaySettings
) -> Rows:
    """One more batch or a markdown for each item whose stock is known, and what follows from it.

    `collected` is the part of the day's orders that has left the shelf. The rest is reserved.
    """
    closes_at = outlook.day.closes_at
    is_known = ~np.isnan(column(items, "stock"))
    if not is_known.any():
        return is_known, dict.fromkeys(COLUMNS, np.zeros(1))
    now, on_shelf = (np.nan_to_num(column(items, name)) for name in ("advised_at", "stock"))
    ratio, response = column(items, "service_level"), column(items, "response")
    reserved = np.minimum(column(items, "ordered") - collected, on_shelf)
    stock = on_shelf - reserved

    ready_at, following_at = _next_times(items, now, closes_at)
    ends = np.hstack([following_at, np.full(now.shape, closes_at)])
    from_now, from_ready = outlook.between(now, ends), outlook.between(ready_at, ends)
    more = policies.next_batch(from_now, from_ready, stock, ratio, column(items, "batch_size"))
    added = policies.added_sales(from_now, from_ready, stock, more)

    # Units that keep until tomorrow are not waste, so a shelf that has any is not marked down.
    keeps = column(items, "shelf_life_days") > 1
    expiring = np.where(keeps, np.minimum(np.nan_to_num(column(items, "expiring")), stock), stock)
    demand = outlook.between(now, closes_at)
    markdown = policies.best_markdown(demand, stock, response, settings.markdown_steps)
    markdown = markdown * (more == 0) * (expiring == stock)
    lift = np.exp(response * markdown)
    sold = demand.times(lift).sales(stock)
    # Beside fresher units, the expiring ones go only to the shoppers who take the oldest.
    oldest_sold = demand.times(column(items, "oldest_first_share")).sales(expiring)
    oldest_sold = np.maximum(oldest_sold, sold - (stock - expiring))
    waste = expiring - oldest_sold + ~keeps * (more - added[:, 1:])

    gain = (1 - markdown) * sold - demand.sales(stock) + added[:, 1:] - (1 - ratio) * more
    wanted = from_now.times(lift)
    return is_known & (now < closes_at), {
        "reserved": reserved,
        "demand_to_close": demand.mean,
        "make_more": more,
        "ready_at": np.where(ready_at < closes_at, ready_at, np.nan),
        "markdown": markdown,
        "expected_waste": waste.clip(0),
        "expected_shortage": (wanted.mean - wanted.sales(stock) - added)[:, :1].clip(0),
        "expected_gain": gain.clip(0) * column(items, "price"),
    }


def column(items: pa.Table, name: str) -> np.ndarray:
    """A number for each item as a column vector, with NaN for null."""
    return floats(items[name])[:, None]


def ready_times(items: pa.Table, closes_at: float, default: float) -> np.ndarray:
    """Each item's production times, or else `default`. Every row is filled up with `closes_at`."""
    lists = [times or [default] for times in items["ready_times"].to_pylist()]
    width = max(map(len, lists)) + 1
    return np.array([times + [closes_at] * (width - len(times)) for times in lists], dtype=float)


def _next_times(items: pa.Table, now: np.ndarray, closes_at: float) -> list[np.ndarray]:
    """The next production time at which the quantity can still change, and the one after it."""
    times = ready_times(items, closes_at, default=closes_at)
    is_made = times <= column(items, "last_batch_at")
    is_fixed = (times < now) | is_made | (column(items, "lead_days") > 0)
    return np.hsplit(np.sort(np.where(is_fixed, closes_at, times))[:, :2], 2)
