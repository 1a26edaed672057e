"""One store's sales, reviewed: when each item was on sale, and what to learn from each day."""

import numpy as np
import pyarrow as pa

from shikomi.settings.common import CommonSettings
from shikomi.support.arrays import divide
from shikomi.year import gaps, unusual, usual
from shikomi.year.store import Store, list_of, runs

# A regular price is this quantile of the prices of so many days, which passes over their markdowns.
_PRICE_QUANTILE, _PRICE_DAYS = 0.75, 28
_REASONS = np.array([None, "returns", "too_high", "part_trade", "ignored"])


REVIEW_SCHEMA = pa.schema(
    {
        "item_id": pa.string(),
        "spells": list_of(first_date=pa.date32(), paused_on=pa.date32()),
        "corrections": list_of(
            date=pa.date32(), learned_quantity=pa.float64(), unusual_reason=pa.string()
        ),
        "named_days": list_of(
            date=pa.date32(), name=pa.string(), ratio=pa.float32(), noise=pa.float32()
        ),
        "paid_price": pa.float64(),
    }
)


def review_store(
    rows: pa.Table, settings: CommonSettings, calendar: pa.Table, entries: pa.Table
) -> pa.Table:
    """A row for each item, from the store's `item_days` and its calendar, as `Store` takes it.

    `spells` are the periods on sale. `corrections` are the days on which something other than the
    quantity sold is learned, in units. `named_days` has sold / expected on feasts and holidays,
    for the chain's other stores to learn from. `paid_price` is the regular price as the last
    days' amounts show it.

    A day is judged from earlier days only. The exception is an item's first three days, which are
    compared with the days after them.
    """
    store = Store.of(rows, calendar, entries)
    net, gross, amount, discount_rate = store.spread(
        rows, "quantity", "gross_quantity", "amount", "discount_rate"
    )
    price, regular = _prices(amount, net)
    discount_rate = np.fmax(discount_rate, 1 - price / regular[:, :-1])
    net, gross = (np.nan_to_num(values) * store.is_trading for values in (net, gross))
    is_ignored = store.marked("is_ignored")
    # More came back than was sold, so the returns belong to an earlier day.
    is_returns = (net < 0) & (gross > 0)
    sold = np.maximum(np.where(is_returns, gross, net) - np.nan_to_num(store.entered("ordered")), 0)

    is_too_high = unusual.too_high(store, sold * ~is_ignored, discount_rate)
    is_excused = store.entered("is_out_of_stock") > 0
    is_on_sale = _on_sale(store, gross, is_excused, settings)
    is_usable = is_on_sale & store.is_trading & ~is_ignored & ~is_too_high
    is_usable &= (sold > 0) | ~(is_excused | (store.entered("is_closed") > 0))
    usable = np.where(is_usable, sold, np.nan)
    yardstick = usual.usual(store, usable)
    is_part_trade = unusual.part_trade(store, usable, yardstick)
    if is_part_trade.any():
        is_on_sale = _on_sale(store, gross, is_excused | is_part_trade, settings)
        usable[:, is_part_trade] = np.nan
        yardstick = usual.usual(store, usable)

    reason = np.select([is_ignored, is_part_trade, is_too_high, is_returns], [4, 3, 2, 1])
    learned = np.where(is_too_high, yardstick.expected, sold)
    learned[is_ignored | is_part_trade] = np.nan
    item, day = np.nonzero(is_on_sale & store.is_trading & (learned != np.maximum(net, 0)))
    corrections = store.lists(
        item,
        date=store.dates(day),
        learned_quantity=learned[item, day].round(4),
        unusual_reason=pa.array(_REASONS[reason[item, day]], pa.string()),
    )

    ratio = yardstick.ratio(usable)
    item, day = np.nonzero(~np.isnan(ratio) & store.day_names.is_named[: len(store.days)])
    named_days = store.lists(
        item,
        date=store.dates(day),
        name=pa.array(store.day_names.names, pa.string()).take(day),
        ratio=ratio[item, day].round(4),
        noise=yardstick.noise[item, day].round(4),
    )
    paid_price = pa.array(regular[:, -1], from_pandas=True)
    columns = [store.items, _spells(store, is_on_sale), corrections, named_days, paid_price]
    return pa.table(columns, names=REVIEW_SCHEMA.names)


def review_gaps_only(
    rows: pa.Table, settings: CommonSettings, calendar: pa.Table, entries: pa.Table
) -> pa.Table:
    """The fallback of `review_store`, which takes every quantity as it is."""
    store = Store.of(rows, calendar, entries)
    sold = np.nan_to_num(store.spread(rows, "gross_quantity")[0]) * store.is_trading
    is_on_sale = _on_sale(store, sold, store.entered("is_out_of_stock") > 0, settings)
    nothing = [pa.nulls(len(store.items), field.type) for field in list(REVIEW_SCHEMA)[2:]]
    return pa.table([store.items, _spells(store, is_on_sale), *nothing], names=REVIEW_SCHEMA.names)


def _prices(amount: np.ndarray, quantity: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """By item, each day's mean price, and the regular price before each day and after the last.

    >>> _prices(np.array([[20.0, 0, 15, 10]]), np.array([[2, 0, 3, 1]]))[1].tolist()
    [[nan, 10.0, 10.0, 10.0, 10.0]]
    """
    price = divide(np.where(amount > 0, amount, np.nan), quantity, np.nan)
    regular = np.full((len(price), price.shape[1] + 1), np.nan)
    for item in np.flatnonzero(np.isfinite(price).any(axis=1)):
        is_sold = np.isfinite(price[item])
        paid = np.r_[np.full(_PRICE_DAYS, np.nan), price[item, is_sold]]
        windows = np.sort(np.lib.stride_tricks.sliding_window_view(paid, _PRICE_DAYS))
        earlier = np.r_[0, is_sold.cumsum()]
        rank = np.ceil(_PRICE_QUANTILE * earlier.clip(1, _PRICE_DAYS)).astype(int) - 1
        regular[item] = windows[earlier, rank]
    return price, regular


def _on_sale(
    store: Store, sold: np.ndarray, is_excused: np.ndarray, settings: CommonSettings
) -> np.ndarray:
    is_chance = store.is_trading & ~store.marked("is_ignored") & ~(store.entered("is_closed") > 0)
    # Many shops make a smaller range on holidays.
    is_excused = is_excused | (store.daily("is_holiday") > 0)
    return gaps.on_sale(sold, is_chance, is_excused, settings.item_gone_after_days)


def _spells(store: Store, is_on_sale: np.ndarray) -> pa.Array:
    item, start, end = runs(is_on_sale)
    paused_on = pa.array(
        (end + store.days[0]).astype(np.int32), pa.date32(), mask=end == len(store.days)
    )
    return store.lists(item, first_date=store.dates(start), paused_on=paused_on)
