"""The lift of a day from the same day of earlier years: its date, its feast or its holiday.

It is judged first for the item in the country's stores, or else for the store as a whole, and then
for the single series. Arrays of lifts have the axes of `Evidence`.
"""

import dataclasses
from dataclasses import dataclass

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
import scipy

from shikomi.support.arrays import day_numbers, floats
from shikomi.year.recurring import (
    LONE_YEAR_LIFT,
    NAMED_SDS,
    SEVERAL,
    UNNAMED_SDS,
    Evidence,
    Occurrences,
    Sales,
    is_mild,
)
from shikomi.year.store import LEAD_DAYS, Store

_YEARS = 4
# The same day differs between years, by this sd of the square root, in all series alike.
_YEAR_SD = 0.07
_CHAIN_STORES = 3
# On a day that moves its pool, an item with several years goes its own way beyond this many sd.
_OWN_WAY_SDS = 1.5


@dataclass(frozen=True)
class Yearly:
    lift: np.ndarray
    # Items by days: what a single earlier year showed, where it counts for under half of that.
    unproven_lift: np.ndarray
    # The evidence of the earlier years in which the day had an event.
    with_event: Evidence


def lifts(sales: Sales, chain: pa.Table) -> Yearly:
    """`chain` has the median of sold / expected over the stores, for each item and named day."""
    store, days = sales.store, sales.store.days
    distinct, kinds = np.unique(store.day_names.names[: len(days)].astype(str), return_inverse=True)
    found = sales.occurrences(kinds, _YEARS)
    others, is_chain = _chain_evidence(store, chain, distinct, kinds)
    # A date that fell on a Saturday may have sold well for either reason, so it says less about a
    # year in which it falls on a Monday. Several years have had several weekdays.
    weekday = sales.store_weekday[None]
    weekday_then = found.evidence(weekday, np.ones(weekday.shape), kinds, days)
    mismatch = np.where(weekday_then.count > 0, np.log(weekday_then.ratio / weekday) / 4, 0)
    pool, own, others = (
        evidence.widened(_YEAR_SD**2, mismatch**2 * (evidence.count < SEVERAL))
        for evidence in (
            found.evidence(*sales.pace, kinds, days),
            found.evidence(sales.ratio, sales.noise, kinds, days),
            others,
        )
    )

    # An event in the calendar vouches for the day, whatever chance could do.
    is_marked = store.is_store_occasion | store.is_item_occasion
    is_named = store.day_names.is_named[: len(days)] | store.is_store_occasion
    chance = _wildest(sales.ratio, ~store.is_special & ~store.is_promotion) * ~is_marked
    store_chance = _wildest(sales.pace[0], ~is_named) * ~store.is_store_occasion

    prior = _judged(pool, 1, np.where(is_named, NAMED_SDS[0], UNNAMED_SDS[0]), store_chance)
    prior = np.where(is_named | (pool.count >= 2), prior, 1)
    is_new = (others.count > 0) & (own.count == 0)
    prior = np.where(is_chain | is_new, _judged(others, 1, NAMED_SDS[0], chance), prior)

    is_known = ~is_mild(prior) & (own.count >= SEVERAL)
    sds = np.select([is_known, store.is_special], [_OWN_WAY_SDS, NAMED_SDS[1]], UNNAMED_SDS[1])
    # One year without a sale may only mean that the item was missing from the shelf.
    is_telling = found.count(sales.has_sold & ~np.isnan(sales.believed), kinds, days) > 0
    # What a day did under promotions says little about a year without one.
    promoted = found.count(store.is_promotion & ~np.isnan(sales.ratio), kinds, days)
    is_usable = (own.count >= 2) | (store.is_special & is_telling)
    is_usable &= store.is_promotion | (2 * promoted < own.count)
    is_alone = is_chain & is_mild(prior)
    lift = np.where(is_usable, _judged(own, prior, sds, chance, is_alone), prior)

    # A holiday that falls on a Sunday takes no trade from it.
    is_sunday_holiday = (store.daily("is_holiday") > 0) & (store.daily("weekday") == 7)
    lift = np.where(is_sunday_holiday, np.maximum(lift, 1), lift)

    is_unproven = own.is_one_year & (lift > 1) & (own.ratio > 2 * lift)
    with_event = found.count(is_marked & ~np.isnan(sales.believed), kinds, days)
    return Yearly(
        lift,
        np.where(is_usable & is_unproven, own.ratio, np.nan)[0],
        dataclasses.replace(own, count=with_event),
    )


def _wildest(ratio: np.ndarray, is_plain: np.ndarray) -> np.ndarray:
    """How far from 1 the square root of `ratio` has been on a plain day of the last year."""
    misses = np.where(is_plain, np.nan_to_num(np.abs(np.sqrt(ratio) - 1)), 0)
    known = np.pad(misses, ((0, 0), (LEAD_DAYS, 0)))[:, :-LEAD_DAYS]
    return scipy.ndimage.maximum_filter1d(known, 365, mode="constant", origin=182)


def _judged(
    evidence: Evidence,
    prior: np.ndarray | float,
    sds: np.ndarray | float,
    wildest: np.ndarray,
    is_alone: np.ndarray | bool = False,
) -> np.ndarray:
    """The prior, moved towards the evidence by as much as its years allow.

    From the third year on the shrinking fades, so that a clear effect counts in full. It stays
    for a series that `is_alone`, in that the chain's other stores show no clear effect.

    A single year is held against the series' wildest plain day, which counts as two sd. Real sales
    have far more wild days than their usual noise implies, and one of them may fall on a feast.
    Beyond `LONE_YEAR_LIFT`, its lift is also divided by the square of that day's ratio, which
    leaves a high lift only to a series that is otherwise calm. What is seen on the evening itself
    is not doubted in these ways, since it did happen.
    """
    is_doubted = evidence.is_one_year & np.array([True, False])[:, None, None]
    variance = np.maximum(evidence.variance, is_doubted * (wildest / 2) ** 2)
    fading = np.where(is_alone, 1, np.maximum(evidence.count - 1, 1))
    lift = dataclasses.replace(evidence, variance=variance).refine(prior, sds, fading)
    most = np.maximum(np.maximum(prior, LONE_YEAR_LIFT), lift / (1 + wildest) ** 4)
    return np.where(is_doubted, np.minimum(lift, most), lift)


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
