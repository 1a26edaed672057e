"""One store's today and tomorrow, from the rows of `today_items` to those of the four tables."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from shikomi.settings import TodaySettings
from shikomi.support.arrays import floats
from shikomi.today import policies, shelves
from shikomi.today.fitting import StoreModel
from shikomi.today.outlook import Day, Outlook, Plan
from shikomi.today.trade import Trade

# The card of markdown rules covers this many hours before closing.
_CARD_HOURS = 6
# An hour that sells this many times the item's best whole day is a typing error or a bulk order.
_WILD_HOUR = 1.5

# Times are hours since the start of the trading day's first hour.
_PARTS = {
    "hours": ("hour", "forecast", "p10", "p90", "usual", "p50_to_close"),
    "batches": ("ready_at", "lasts_until", "quantity"),
    "advice": shelves.COLUMNS,
    "rules": ("hour", "markdown", "min_stock"),
}
SCHEMA = pa.schema(
    {"item_id": pa.string(), "date": pa.date32()}
    | {
        part: pa.list_(pa.struct(dict.fromkeys(columns, pa.float64())))
        for part, columns in _PARTS.items()
    }
)


def advise_store(
    model: StoreModel | None,
    rows: pa.Table,
    settings: TodaySettings,
    days: pa.Table,
    hours: pa.Table,
    next_hour: pa.Table,
) -> pa.Table:
    """A row for each of `rows` (`today_items`), with a list for each of the four tables.

    `days` and `hours` are the store's `today_days` and `today_hours` after as_of. `next_hour` is
    its hourly forecast, if it has one.
    """
    tables: list[pa.Table] = []
    for facts in days.to_pylist():
        items = rows.filter(pc.equal(rows["date"], facts["date"]))
        if items.num_rows == 0:
            continue
        day = Day(facts["day_type"], facts["is_day_off"], facts["open_hours"], facts["closes_at"])
        numbers = (floats(items[name]) for name in ("forecast", "sd", "batch_size"))
        usual = Outlook.before_opening(model, day, Plan(items["item_id"].to_pylist(), *numbers))
        now, outlook, collected = facts["seen_until"], usual, np.zeros((items.num_rows, 1))
        if facts["has_begun"]:
            trade = Trade.from_rows(items, hours, days)
            sold, exposure, collected = _walk_in_sales(trade, items, usual, now)
            outlook = usual.paced(now, sold, exposure)
            for coming in next_hour.to_pylist():
                hour = (coming["hour"] - facts["starts_at"]).total_seconds() // 3600
                outlook = outlook.with_store_forecast(int(hour), coming["forecast"])
        parts = {
            "hours": _hours(outlook, usual, now),
            "batches": _batches(usual, items),
            "advice": shelves.advise(outlook, items, collected, settings),
            "rules": _rules(outlook, items, now, settings, is_wanted=not tables),
        }
        lists = {part: _lists(part, *found, items.num_rows) for part, found in parts.items()}
        tables.append(pa.table({"item_id": items["item_id"], "date": items["date"]} | lists))
    return pa.concat_tables(tables)


def advise_without_model(
    model: StoreModel | None, rows: pa.Table, settings: TodaySettings, **others: pa.Table
) -> pa.Table:
    """The fallback of `advise_store`: demand is spread evenly over the open hours."""
    return advise_store(None, rows, settings, **others)


def _walk_in_sales(
    trade: Trade, items: pa.Table, usual: Outlook, now: float
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Today's sales as at full price, their exposure, and the ordered units that were collected.

    The till does not tell orders from other sales, so sales beyond the usual are taken for them.
    """
    sold = trade.quantity[:, 0] * np.exp(-shelves.column(items, "response") * trade.markdown[:, 0])
    ordered = shelves.column(items, "ordered")
    best_day = np.maximum(shelves.column(items, "most_sold"), shelves.column(items, "forecast"))
    # A new item has no best day, and all its sales are believed.
    is_believed = ~(sold > _WILD_HOUR * best_day + ordered)
    sold = sold * is_believed
    total = sold.sum(axis=1, keepdims=True)
    collected = (total - usual.between(0, now).mean).clip(0, ordered)
    sold = sold * (1 - collected / np.where(total > 0, total, 1))
    return sold, trade.exposure[:, 0] * is_believed, collected


def _hours(outlook: Outlook, usual: Outlook, now: float) -> shelves.Rows:
    hour = np.array([hour for hour in outlook.day.open_hours if hour + 1 > now], dtype=float)
    start = np.maximum(hour, now)
    demand = outlook.between(start, hour + 1)
    return start < outlook.day.closes_at, {
        "hour": hour,
        "forecast": demand.mean,
        "p10": demand.quantile(0.1),
        "p90": demand.quantile(0.9),
        "usual": usual.between(start, hour + 1).mean,
        "p50_to_close": outlook.between(start, outlook.day.closes_at).quantile(0.5),
    }


def _batches(usual: Outlook, items: pa.Table) -> shelves.Rows:
    """Orders are made with the first batch, and stock carried in is sold before it."""
    closes_at = usual.day.closes_at
    times = shelves.ready_times(items, closes_at, default=min(usual.day.open_hours))
    ready_at, lasts_until = times[:, :-1], times[:, 1:]
    quantity = policies.split_batches(
        usual.between(0, lasts_until),
        shelves.column(items, "quantity"),
        shelves.column(items, "service_level"),
        shelves.column(items, "batch_size"),
        extra=shelves.column(items, "ordered") - shelves.column(items, "opening_stock"),
    )
    columns = {"ready_at": ready_at, "lasts_until": lasts_until, "quantity": quantity}
    return ready_at < closes_at, columns


def _rules(
    outlook: Outlook, items: pa.Table, now: float, settings: TodaySettings, is_wanted: bool
) -> shelves.Rows:
    steps = sorted(set(settings.markdown_steps))
    hours = [hour for hour in outlook.day.open_hours[-_CARD_HOURS:] if hour >= now]
    if not (is_wanted and steps and hours):
        return np.array(False), dict.fromkeys(_PARTS["rules"], np.zeros(1))
    demand = outlook.between(np.array(hours), outlook.day.closes_at)
    unit = np.where(demand.is_whole, 1, np.minimum(shelves.column(items, "batch_size"), 0.1))
    response = shelves.column(items, "response")
    min_stock = np.hstack(policies.markdown_thresholds(demand, response, steps, unit))
    spoils_today = shelves.column(items, "shelf_life_days") == 1
    return np.isfinite(min_stock) & spoils_today & (shelves.column(items, "forecast") > 0), {
        "hour": np.tile(hours, len(steps)),
        "markdown": np.repeat(steps, len(hours)),
        "min_stock": min_stock,
    }


def _lists(part: str, is_kept: np.ndarray, columns: Mapping[str, Any], count: int) -> pa.Array:
    """A list of structs for each of `count` items, from arrays of items × entries."""
    is_kept, *values, _ = np.broadcast_arrays(is_kept, *columns.values(), np.empty((count, 1)))
    fields = [pa.array(each[is_kept].astype(float), from_pandas=True) for each in values]
    entries = pa.StructArray.from_arrays(fields, list(columns))
    offsets = np.concatenate([[0], is_kept.sum(axis=1).cumsum()])
    return pa.ListArray.from_arrays(offsets, entries).cast(SCHEMA.field(part).type)
