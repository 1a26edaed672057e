"""The lift of feasts, holidays, events, eves of closures and paydays, from their earlier days.

Each kind of day is judged by itself, first for a pool of series and then for each item, and the
strongest lift counts. Arrays of lifts have the axes of `Evidence`.
"""

import dataclasses
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from shikomi.support.arrays import day_numbers, floats
from shikomi.year import usual
from shikomi.year.recurring import Evidence, Occurrences
from shikomi.year.store import Store

# A day's effect counts if a pool of items, and then the item itself, stands out by this many sd.
# The first pair is for a day that is named beforehand, and the second for any of the many other
# days.
_NAMED_SDS, _UNNAMED_SDS = (2, 3), (3.5, 4.5)
_YEARS, _OCCURRENCES = 4, 12
_LEAST_MONTHS = 4
# The same day differs between years, by this sd of the square root, in all series alike.
_YEAR_SD = 0.07
_CHAIN_STORES = 3
# The most that an item's single earlier year may add to its chain's lift, or on a plain holiday.
_LONE_YEAR_LIFT = 2
# A smaller effect of a feast or event is left to the daily models, which see its eve and season.
_MILD_LIFT = 1.2
_LEAST_LIFT, _MOST_LIFT = 0.1, 40

# Lifts, and their reason by day or for all days.
_Candidate = tuple[np.ndarray, np.ndarray | str]


@dataclass(frozen=True)
class _Sales:
    store: Store
    # Items by days: sold / expected, its noise, whether the day was unusual, and if it had a sale.
    ratio: np.ndarray
    noise: np.ndarray
    is_unusual: np.ndarray
    has_sold: np.ndarray
    store_weekday: np.ndarray

    @cached_property
    def believed(self) -> np.ndarray:
        return np.where(self.is_unusual, np.nan, self.ratio)

    @cached_property
    def pace(self) -> tuple[np.ndarray, np.ndarray]:
        """The whole store as one series, with its noise."""
        pace = usual.pace(self.believed, self.noise)[None]
        is_plain = ~np.isnan(pace) & ~self.store.is_special.all(axis=0)
        # Among slow sellers the pace runs below 1 on all days alike.
        total, days = (np.cumsum(x, axis=1) for x in (np.where(is_plain, pace, 0), is_plain))
        pace = pace * (days + 7) / (total + 7)
        return pace, usual.noise(pace, np.ones(pace.shape), is_plain)

    def occurrences(self, kinds: np.ndarray, depth: int) -> Occurrences:
        return Occurrences(np.where(self.store.is_trading, kinds, -1), self.store.days, depth)

    def lift(
        self,
        kinds: np.ndarray,
        ratio: np.ndarray,
        sds: tuple[float, float],
        depth: int = _OCCURRENCES,
        least_count: int = 1,
        sd: float = 0,
    ) -> tuple[np.ndarray, np.ndarray]:
        """The lift on days of `kinds`, and whether any earlier day of the kind has been seen."""
        found = self.occurrences(kinds, depth)
        pool = found.evidence(*self.pace, kinds, self.store.days).widened(sd**2)
        own = found.evidence(ratio, self.noise, kinds, self.store.days).widened(sd**2)
        prior = np.where(pool.count >= least_count, pool.refine(1, sds[0]), 1)
        return np.where(own.count >= least_count, own.refine(prior, sds[1]), prior), pool.count > 0


def lifts(
    store: Store, sold: np.ndarray, yardstick: usual.Usual, is_unusual: np.ndarray, chain: pa.Table
) -> tuple[np.ndarray, np.ndarray]:
    """The lifts, and the reason for each foreseen one as items by days.

    `sold` is in units, unusual days included: such a day counts where another year agrees with it.
    `chain` has the median of sold / expected over the stores, for each item and named day.
    """
    ratio = yardstick.ratio(sold)
    sales = _Sales(store, ratio, yardstick.noise, is_unusual, sold > 0, yardstick.store_weekday)
    dates = store.days.astype("datetime64[D]")
    month = dates.astype("datetime64[M]")
    day_of_month = (dates - month).astype(int) + 1
    names = store.day_names.names[: len(dates)]
    is_named = store.day_names.is_named[: len(dates)]
    is_festive = store.day_names.is_festive[: len(dates)]

    is_month_end = (dates + 1).astype("datetime64[M]") > month
    monthly = np.where(is_festive, -1, np.where(is_month_end, 0, day_of_month))
    # Such as the first Saturday of September.
    weekday_of_month = (month.astype(int) % 12 * 5 + (day_of_month - 1) // 7) * 7 + store.days % 7
    weekday_of_month[is_named] = -1
    yearly, with_event = _yearly(sales, names, chain)
    candidates: list[_Candidate] = [
        (_unless_mild(yearly), names),
        (sales.lift(weekday_of_month, ratio, _UNNAMED_SDS, _YEARS, 2, _YEAR_SD)[0], names),
        (
            sales.lift(monthly, sales.believed, _UNNAMED_SDS, least_count=_LEAST_MONTHS)[0],
            np.where(is_month_end, "month_end", np.char.add("day_of_month:", monthly.astype(str))),
        ),
    ]
    if store.daily("is_marked_closed").any():
        candidates.append((_closure_eves(sales), "closure_eve"))
    # The days of a yearly event may differ from each other. So what the same day of the event did
    # in earlier years overrides the event's general effect.
    candidates += [
        (_unless_mild(np.where(lift == 1, 1, with_event.refine(lift, _NAMED_SDS[1]))), reason)
        for lift, reason in _events(sales)
    ]

    strongest, reasons = np.ones(yearly.shape), np.full(ratio.shape, None)
    for lift, reason in candidates:
        lift = lift.clip(_LEAST_LIFT, _MOST_LIFT)
        is_stronger = np.maximum(lift, 1 / lift) > np.maximum(strongest, 1 / strongest)
        strongest[is_stronger] = lift[is_stronger]
        reasons[is_stronger[0]] = np.broadcast_to(reason, ratio.shape)[is_stronger[0]]
    return strongest, reasons


def _unless_mild(lift: np.ndarray) -> np.ndarray:
    return np.where((lift > 1 / _MILD_LIFT) & (lift < _MILD_LIFT), 1, lift)


def _yearly(sales: _Sales, names: np.ndarray, chain: pa.Table) -> tuple[np.ndarray, Evidence]:
    """The lift from the same day of earlier years, and the evidence of those with an event."""
    store = sales.store
    distinct, kinds = np.unique(names.astype(str), return_inverse=True)
    found = sales.occurrences(kinds, _YEARS)
    others, is_chain = _chain_evidence(store, chain, distinct, kinds)
    # A date that fell on a Saturday may have sold well for either reason, so it says less about a
    # year in which it falls on a Monday.
    weekday = sales.store_weekday[None]
    weekday_then = found.evidence(weekday, np.ones(weekday.shape), kinds, store.days)
    mismatch = np.where(weekday_then.count > 0, np.log(weekday_then.ratio / weekday) / 4, 0)
    pool, own, others = (
        evidence.widened(_YEAR_SD**2, mismatch**2)
        for evidence in (
            found.evidence(*sales.pace, kinds, store.days),
            found.evidence(sales.ratio, sales.noise, kinds, store.days),
            others,
        )
    )

    is_named = store.day_names.is_named[: len(kinds)] | store.is_store_occasion
    prior = np.where(
        is_named,
        pool.refine(1, _NAMED_SDS[0]),
        np.where(pool.count >= 2, pool.refine(1, _UNNAMED_SDS[0]), 1),
    )
    is_new = (others.count > 0) & (own.count == 0)
    prior = np.where(is_chain | is_new, others.refine(1, _NAMED_SDS[0]), prior)

    lift = own.refine(prior, np.where(store.is_special, _NAMED_SDS[1], _UNNAMED_SDS[1]))
    # One year without a sale may only mean that the item was missing from the shelf.
    is_telling = sales.has_sold & ~np.isnan(sales.believed)
    is_believed = store.is_special & (found.count(is_telling, kinds, store.days) > 0)
    is_marked = store.is_store_occasion | store.is_item_occasion
    is_doubted = is_chain | ~(store.day_names.is_festive[: len(kinds)] | is_marked)
    lone = np.where(is_doubted, np.minimum(lift, prior * _LONE_YEAR_LIFT), lift)
    lift = np.where(own.count >= 2, lift, np.where(is_believed, lone, prior))
    # What a day did under promotions says little about a year without one.
    promoted = found.count(store.is_promotion & ~np.isnan(sales.ratio), kinds, store.days)
    lift = np.where(store.is_promotion | (2 * promoted < own.count), lift, prior)

    # A holiday that falls on a Sunday takes no trade from it.
    is_sunday_holiday = (store.daily("is_holiday") > 0) & (store.daily("weekday") == 7)
    lift = np.where(is_sunday_holiday, np.maximum(lift, 1), lift)

    count = found.count(is_marked & ~np.isnan(sales.believed), kinds, store.days)
    return lift, dataclasses.replace(own, count=count)


def _chain_evidence(
    store: Store, chain: pa.Table, names: np.ndarray, kinds: np.ndarray
) -> tuple[Evidence, np.ndarray]:
    """What the country's stores sold on the same named days, and whether there were several."""
    known = pa.array(names)
    is_wanted = pc.and_(pc.is_in(chain["item_id"], store.items), pc.is_in(chain["name"], known))
    country = store.calendar["country"][0].as_py() or ""
    chain = chain.filter(pc.and_(is_wanted, pc.equal(chain["country"], country)))
    occurrences, column = np.unique(
        day_numbers(chain["date"]).astype(np.int64) * len(names)
        + pc.index_in(chain["name"], known).to_numpy(),
        return_inverse=True,
    )
    ratio, noise, stores = np.full((3, len(store.items), len(occurrences)), np.nan)
    item = pc.index_in(chain["item_id"], store.items).to_numpy()
    for array, name in ((ratio, "ratio"), (noise, "noise"), (stores, "stores")):
        array[item, column] = floats(chain[name])
    # The median of n values has 1.57 times the variance of their mean.
    sd = noise * np.sqrt(np.minimum(1.57 / stores, 1))
    found = Occurrences(occurrences % len(names), occurrences // len(names), _YEARS)
    is_chain = found.count(stores >= _CHAIN_STORES, kinds, store.days) > 0
    return found.evidence(ratio, sd, kinds, store.days), is_chain


def _events(sales: _Sales) -> list[_Candidate]:
    """The store's events go by their name, or else by its events in general. Then the items'."""
    store = sales.store
    events: list[_Candidate] = []
    if store.is_store_occasion.any():
        names = np.array(pc.fill_null(store.calendar["event_name"], "").to_pylist())
        kinds = np.where(store.is_store_occasion, np.unique(names, return_inverse=True)[1], -1)
        named, is_known = sales.lift(kinds, sales.believed, _NAMED_SDS)
        general, _ = sales.lift(np.minimum(kinds, 0), sales.believed, _NAMED_SDS)
        reasons = np.where(names == "event", "event", np.char.add("event:", names))
        events.append((np.where(is_known, named, general), reasons))
    if not store.is_item_occasion.any():
        return events
    own = np.ones((2, *sales.ratio.shape))
    for item in np.flatnonzero(store.is_item_occasion.any(axis=1)):
        kinds = np.where(store.is_item_occasion[item], 0, -1)
        found = sales.occurrences(kinds, _OCCURRENCES)
        evidence = found.evidence(sales.believed[[item]], sales.noise[[item]], kinds, store.days)
        own[:, [item]] = evidence.refine(1, _NAMED_SDS[0])
    return [*events, (own, "event")]


def _closure_eves(sales: _Sales) -> np.ndarray:
    """Learned from the eves of all closures out of habit, but only given before a marked one."""
    store = sales.store
    is_marked = store.daily("is_marked_closed") > 0
    has_passed = np.logical_or.accumulate(store.is_trading[::-1])[::-1]
    is_shut = np.pad(~store.is_trading & (is_marked | has_passed), (14, 1), constant_values=True)
    is_eve = is_shut[15:] & ~is_shut[8:-7] & ~is_shut[1:-14]
    # The eve of a feast or holiday is known by that day.
    is_eve &= ~store.day_names.is_named[: len(is_eve)]
    lift, _ = sales.lift(np.where(is_eve, 0, -1), sales.believed, _NAMED_SDS)
    return np.where(np.append(is_marked[1:], False), lift, 1)
