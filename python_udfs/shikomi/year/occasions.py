"""The lift of feasts, holidays, events, eves of closures and paydays, from their earlier days.

Each kind of day is judged by itself, first for a pool of series and then for each item, and the
strongest lift counts. Arrays of lifts have the axes of `Evidence`.
"""

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from shikomi.year import usual, yearly
from shikomi.year.recurring import NAMED_SDS, UNNAMED_SDS, Sales, is_mild
from shikomi.year.store import Store

_OCCURRENCES = 12
_LEAST_MONTHS = 4
_LEAST_LIFT, _MOST_LIFT = 0.1, 40

# Lifts, and their reason by day or for all days.
_Candidate = tuple[np.ndarray, np.ndarray | str]


def lifts(
    store: Store, sold: np.ndarray, yardstick: usual.Usual, is_unusual: np.ndarray, chain: pa.Table
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The lifts. Then, as items by days, the reason for each foreseen one and `unproven_lift`.

    `sold` is in units, unusual days included: such a day counts where another year agrees with it.
    `chain` is described in `yearly.lifts`.
    """
    ratio = yardstick.ratio(sold)
    sales = Sales(store, ratio, yardstick.noise, is_unusual, sold > 0, yardstick.store_weekday)
    by_year = yearly.lifts(sales, chain)
    candidates: list[_Candidate] = [
        (_unless_mild(by_year.lift), store.day_names.names[: len(store.days)]),
        _days_of_the_month(sales),
    ]
    if store.daily("is_marked_closed").any():
        candidates.append((_closure_eves(sales), "closure_eve"))
    # The days of a yearly event may differ from each other. So what the same day of the event did
    # in earlier years overrides the event's general effect.
    for general, name in _events(sales):
        refined = by_year.with_event.refine(general, NAMED_SDS[1])
        candidates.append((_unless_mild(np.where(general == 1, 1, refined)), name))

    strongest, reasons = np.ones(by_year.lift.shape), np.full(ratio.shape, None)
    for lift, reason in candidates:
        lift = lift.clip(_LEAST_LIFT, _MOST_LIFT)
        is_stronger = np.maximum(lift, 1 / lift) > np.maximum(strongest, 1 / strongest)
        strongest[is_stronger] = lift[is_stronger]
        reasons[is_stronger[0]] = np.broadcast_to(reason, ratio.shape)[is_stronger[0]]
    return strongest, reasons, by_year.unproven_lift


def _unless_mild(lift: np.ndarray) -> np.ndarray:
    """A mild effect is left to the daily models, which see its eve and season."""
    return np.where(is_mild(lift), 1, lift)


def _lift(
    sales: Sales, kinds: np.ndarray, sds: tuple[float, float], least_count: int = 1
) -> tuple[np.ndarray, np.ndarray]:
    """The lift on days of `kinds`, and whether any earlier day of the kind has been seen."""
    found, days = sales.occurrences(kinds, _OCCURRENCES), sales.store.days
    pool = found.evidence(*sales.pace, kinds, days)
    own = found.evidence(sales.believed, sales.noise, kinds, days)
    prior = np.where(pool.count >= least_count, pool.refine(1, sds[0]), 1)
    return np.where(own.count >= least_count, own.refine(prior, sds[1]), prior), pool.count > 0


def _days_of_the_month(sales: Sales) -> _Candidate:
    dates = sales.store.days.astype("datetime64[D]")
    month = dates.astype("datetime64[M]")
    is_month_end = (dates + 1).astype("datetime64[M]") > month
    kinds = np.where(is_month_end, 0, (dates - month).astype(int) + 1)
    kinds[sales.store.day_names.is_festive[: len(dates)]] = -1
    reasons = np.where(is_month_end, "month_end", np.char.add("day_of_month:", kinds.astype(str)))
    return _lift(sales, kinds, UNNAMED_SDS, _LEAST_MONTHS)[0], reasons


def _events(sales: Sales) -> list[_Candidate]:
    """The store's events go by their name, or else by its events in general. Then the items'."""
    store = sales.store
    events: list[_Candidate] = []
    if store.is_store_occasion.any():
        names = np.array(pc.fill_null(store.calendar["event_name"], "").to_pylist())
        kinds = np.where(store.is_store_occasion, np.unique(names, return_inverse=True)[1], -1)
        named, is_known = _lift(sales, kinds, NAMED_SDS)
        general, _ = _lift(sales, np.minimum(kinds, 0), NAMED_SDS)
        reasons = np.where(names == "event", "event", np.char.add("event:", names))
        events.append((np.where(is_known, named, general), reasons))
    if not store.is_item_occasion.any():
        return events
    own = np.ones((2, *sales.ratio.shape))
    for item in np.flatnonzero(store.is_item_occasion.any(axis=1)):
        kinds = np.where(store.is_item_occasion[item], 0, -1)
        found = sales.occurrences(kinds, _OCCURRENCES)
        evidence = found.evidence(sales.believed[[item]], sales.noise[[item]], kinds, store.days)
        own[:, [item]] = evidence.refine(1, NAMED_SDS[0])
    return [*events, (own, "event")]


def _closure_eves(sales: Sales) -> np.ndarray:
    """Learned from the eves of all closures out of habit, but only given before a marked one."""
    store = sales.store
    is_marked = store.daily("is_marked_closed") > 0
    has_passed = np.logical_or.accumulate(store.is_trading[::-1])[::-1]
    is_shut = np.pad(~store.is_trading & (is_marked | has_passed), (14, 1), constant_values=True)
    is_eve = is_shut[15:] & ~is_shut[8:-7] & ~is_shut[1:-14]
    # The eve of a feast or holiday is known by that day.
    is_eve &= ~store.day_names.is_named[: len(is_eve)]
    lift, _ = _lift(sales, np.where(is_eve, 0, -1), NAMED_SDS)
    return np.where(np.append(is_marked[1:], False), lift, 1)
