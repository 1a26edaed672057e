"""One store's outlook: the days for which each item is planned, and the lift of each day."""

import dataclasses

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from shikomi.settings.common import CommonSettings
from shikomi.year import discounts, occasions, offers, seasons, usual, weather
from shikomi.year.store import LEAD_DAYS, Store, list_of

# On a day with a lift, ordinary demand lies within this many sd of what was expected.
_ORDINARY_SDS = 3

OUTLOOK_SCHEMA = pa.schema(
    {
        "item_id": pa.string(),
        "offers": list_of(
            **dict.fromkeys(("known_from", "known_until", "first_date", "last_date"), pa.date32()),
            basis=pa.string(),
            prior_level=pa.float64(),
        ),
        "idle_dates": list_of(date=pa.date32()),
        "lifts": list_of(
            date=pa.date32(),
            **dict.fromkeys(("lift_holiday", "lift_weather", "lift_promotion"), pa.float32()),
            unproven_lift=pa.float32(),
            lift_reason=pa.string(),
            ordinary_demand=pa.float64(),
        ),
    }
)


def outlook_of_store(
    rows: pa.Table, settings: CommonSettings, calendar: pa.Table, entries: pa.Table, chain: pa.Table
) -> pa.Table:
    """A row for each item, from the store's `series_history` and its calendar.

    `offers` are the periods that are planned, and `idle_dates` the past days off sale that an
    earlier plan may have covered. `lifts` has the days with a lift, or with an `ordinary_demand`
    other than their demand. A lift rests on sales `LEAD_DAYS` before its day, and ordinary demand
    on that day's too. `chain` is described in `yearly.lifts`.
    """
    store = Store.of(rows, calendar, entries)
    quantity, demand, is_unusual, given_rate = store.spread(
        rows, "quantity", "demand", "is_unusual", "discount_rate"
    )
    is_unusual = (is_unusual > 0) & ~store.marked("is_ignored")
    demand[(store.entered("is_closed") > 0) & (quantity == 0)] = np.nan
    sold = np.where(is_unusual, np.nan, demand)
    yardstick = usual.usual(store, sold)

    stated_rate = store.entered("discount_rate")
    stated_rate = np.where(np.isnan(stated_rate), store.daily("discount_rate"), stated_rate)
    given_rate[~(store.is_promotion & (given_rate > 0))] = np.nan
    by_discount = discounts.lifts(sold, yardstick, stated_rate, given_rate)
    by_weather = weather.lifts(store, sold / by_discount[1], yardstick.shape)
    cleared = by_discount[1] * by_weather[1]
    if (cleared != 1).any():
        yardstick = usual.usual(store, sold / cleared)
    as_sold = np.where(is_unusual, quantity, demand) / cleared
    by_day, reasons, unproven = occasions.lifts(store, as_sold, yardstick, is_unusual, chain)

    ordinary = sold / (cleared * by_day[1])
    is_lifted = ((by_day[1] != 1) | store.is_special) & ~np.isnan(yardstick.expected)
    bounded = usual.within(ordinary / yardstick.expected, 1, _ORDINARY_SDS * yardstick.noise)
    ordinary = np.where(is_lifted, bounded * yardstick.expected, ordinary)

    expected = seasons.expected(store, demand, yardstick.store_weekday)
    for season in expected:
        if season.profile is not None and not seasons.sold_before(season, demand, LEAD_DAYS):
            days = np.s_[season.item, season.first : season.last + 1]
            profile = season.profile[: len(ordinary[days])]
            by_day[0][days], reasons[days], unproven[days] = profile, "season", np.nan
            ordinary[days] = sold[days] / (cleared[days] * profile)

    ordinary[np.isclose(ordinary, demand)] = np.nan
    parts = np.stack([by_day[0], by_weather[0], by_discount[0]]).round(3)
    lifts = _lifts(store, parts, unproven, reasons, stated_rate, ordinary)
    return _table(store, quantity, demand, expected, lifts, settings)


def outlook_without_lifts(
    rows: pa.Table, settings: CommonSettings, calendar: pa.Table, entries: pa.Table, **_: pa.Table
) -> pa.Table:
    """The fallback of `outlook_of_store`, which plans the items that are selling."""
    store = Store.of(rows, calendar, entries)
    quantity, demand = store.spread(rows, "quantity", "demand")
    lifts = pa.nulls(len(store.items), OUTLOOK_SCHEMA.field("lifts").type)
    return _table(store, quantity, demand, [], lifts, settings)


def _lifts(
    store: Store,
    parts: np.ndarray,
    unproven: np.ndarray,
    reasons: np.ndarray,
    rate: np.ndarray,
    ordinary: np.ndarray,
) -> pa.Array:
    item, day = np.nonzero((parts != 1).any(axis=0) | ~np.isnan(ordinary))
    parts = parts[:, item, day]
    is_warm = (store.daily("temperature") > store.daily("usual_temperature"))[day]
    percent = pa.array(np.nan_to_num(100 * rate[item, day]).round().astype(int)).cast(pa.string())
    reason = pc.choose(
        pa.array(np.abs(np.log(parts)).argmax(axis=0), mask=(parts == 1).all(axis=0)),
        pa.array(reasons[item, day], pa.string()),
        pc.if_else(is_warm, "heat", "cold"),
        pc.binary_join_element_wise("discount", percent, ":"),
    )
    return store.lists(
        item,
        date=store.dates(day),
        lift_holiday=parts[0],
        lift_weather=parts[1],
        lift_promotion=parts[2],
        unproven_lift=unproven[item, day].round(1),
        lift_reason=reason,
        ordinary_demand=ordinary[item, day].round(4),
    )


def _table(
    store: Store,
    quantity: np.ndarray,
    demand: np.ndarray,
    expected: list[seasons.Season],
    lifts: pa.Array,
    settings: CommonSettings,
) -> pa.Table:
    has_row = ~np.isnan(quantity)
    # Each day is as the last trading day was, so that a closure ends no spell.
    latest = np.maximum.accumulate(store.is_trading * np.arange(len(store.days)))
    planned = offers.while_selling(has_row[:, latest], quantity, expected)
    is_likely = seasons.are_likely(store, expected, demand)
    planned += [
        offers.of_season(season, quantity, seasons.given_up_on(store, season), likely)
        for season, likely in zip(expected, is_likely, strict=True)
    ]
    planned = sorted(offer for offer in planned if offer.known_from < offer.known_until)
    fields = {
        field.name: np.array([getattr(offer, field.name) for offer in planned])
        for field in dataclasses.fields(offers.Offer)
    }

    number = np.cumsum(store.is_trading)
    last_row = np.maximum.accumulate(has_row * number, axis=1)
    is_idle = (last_row > 0) & (number - last_row <= settings.item_gone_after_days)
    for offer in planned:
        is_idle[offer.item, offer.first : offer.last + 1] |= offer.basis == "season"
    item, day = np.nonzero(is_idle & store.is_trading & ~has_row)
    columns = [
        store.items,
        store.lists(
            fields["item"],
            known_from=store.dates(fields["known_from"]),
            known_until=store.dates(fields["known_until"]),
            first_date=store.dates(fields["first"]),
            last_date=store.dates(fields["last"]),
            basis=pa.array(fields["basis"].tolist(), pa.string()),
            prior_level=fields["prior_level"].round(4),
        ),
        store.lists(item, date=store.dates(day)),
        lifts,
    ]
    return pa.table(columns, names=OUTLOOK_SCHEMA.names)
