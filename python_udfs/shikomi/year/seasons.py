"""Items that are sold for a part of each year: when they are expected back, and at what level."""

import datetime as dt
from dataclasses import dataclass

import numpy as np

from shikomi.year.recurring import LONE_YEAR_LIFT
from shikomi.year.store import LEAD_DAYS, Store

# A season has ended once the store has traded for this many days without selling the item.
_BREAK_DAYS = 40
_LONGEST_SEASON, _SHORT_SEASON, _HOLIDAY_SEASON = 240, 62, 10
# A season has this many units, and sales on this share of its trading days.
_LEAST_UNITS, _LEAST_DAYS_SHARE = 10, 0.25
# Trial sales and leftovers, up to this share of the units at either end, are not the season.
_STRAY_SHARE = 0.005
# A season belongs to a feast that lies this near to one of its ends.
_FEAST_DAYS = 7
# A season is the same as another year's if its start, and its end, lie this near.
_START_DAYS, _END_DAYS = 14, 14
_YEARS = 3
# The chance of a return before the store has a record, and the seasons that this counts as.
_PRIOR_CHANCE = {"repeated": 0.9, "feast": 0.75, "once": 0.2}
_PRIOR_SEASONS = 6
# A return is given up after this many trading days without a sale.
_DAYS_AWAITED = 5
_SMOOTHING_DAYS = 3


@dataclass(frozen=True)
class Season:
    """A season that is expected. Days are columns of the store's calendar."""

    item: int
    kind: str
    known_from: int
    first: int
    last: int
    # Units on an average weekday, and each day's multiple of them if it is tied to a feast.
    level: float
    profile: np.ndarray | None
    # Whether its end is regular enough to stop the plan.
    has_sure_end: bool


@dataclass(frozen=True)
class _Past:
    first: int
    last: int
    known_from: int


def expected(store: Store, sold: np.ndarray, weekday: np.ndarray) -> list[Season]:
    """A season for the year after each one that has ended.

    `sold` is items by days in units, and NaN where unknown. `weekday` is the store's factor by day.
    """
    seasons, trading_days = [], np.flatnonzero(store.is_trading)
    for item, units in enumerate(sold):
        past = _past_seasons(units, trading_days)
        for number, latest in enumerate(past):
            seasons.append(_next_season(store, item, units / weekday, latest, past[:number]))
    return seasons


def given_up_on(store: Store, season: Season) -> int:
    """The evening on which a season that has not begun is no longer awaited, if that has come."""
    days = season.first + np.flatnonzero(store.is_trading[season.first : season.last + 1])
    return int(days[_DAYS_AWAITED - 1]) if len(days) >= _DAYS_AWAITED else season.last


def are_likely(store: Store, seasons: list[Season], sold: np.ndarray) -> np.ndarray:
    """Whether more than half of such seasons had come back in this store, by the day of foresight.

    So a shop whose range changes all the time soon stops expecting its old items.
    """
    kind = np.array([season.kind for season in seasons])
    first = np.array([season.first for season in seasons], dtype=int)
    settled_on = first + _START_DAYS
    is_tried = settled_on <= np.flatnonzero(store.is_trading).max(initial=0)
    is_tried &= np.array([not sold_before(season, sold, LEAD_DAYS) for season in seasons], bool)
    is_back = np.array([_came_back(season, sold) for season in seasons], dtype=bool)
    is_likely = np.zeros(len(seasons), dtype=bool)
    for name, prior in _PRIOR_CHANCE.items():
        is_kind = kind == name
        tried, back = (
            np.searchsorted(np.sort(settled_on[mask]), first[is_kind] - LEAD_DAYS, side="right")
            for mask in (is_kind & is_tried, is_kind & is_tried & is_back)
        )
        is_likely[is_kind] = (back + prior * _PRIOR_SEASONS) / (tried + _PRIOR_SEASONS) > 0.5
    return is_likely


def sold_before(season: Season, sold: np.ndarray, days: int) -> bool:
    """Whether the item sold in the fortnight that ends `days` before the season."""
    end = season.first - days
    return bool((sold[season.item, end - _START_DAYS : end] > 0).any())


def _came_back(season: Season, sold: np.ndarray) -> bool:
    """Whether the season's first days sold a third of what was expected of them."""
    days = min(season.last + 1 - season.first, _START_DAYS)
    return bool(np.nansum(sold[season.item, season.first :][:days]) >= season.level * days / 3)


def _past_seasons(sold: np.ndarray, trading_days: np.ndarray) -> list[_Past]:
    numbers = np.flatnonzero(sold[trading_days] > 0)
    is_last = np.diff(numbers, append=len(trading_days)) > _BREAK_DAYS
    if not is_last.any():
        return []
    past = []
    for run in np.split(numbers, np.flatnonzero(is_last) + 1)[:-1]:
        days = trading_days[run]
        share = np.cumsum(sold[days]) / sold[days].sum()
        first, last = days[np.searchsorted(share, [_STRAY_SHARE, 1 - _STRAY_SHARE])]
        is_dense = len(run) >= _LEAST_DAYS_SHARE * (run[-1] - run[0] + 1)
        if last - first < _LONGEST_SEASON and sold[days].sum() >= _LEAST_UNITS and is_dense:
            past.append(_Past(int(first), int(last), int(trading_days[run[-1] + _BREAK_DAYS])))
    return past


def _next_season(
    store: Store, item: int, sold: np.ndarray, latest: _Past, earlier: list[_Past]
) -> Season:
    feast = _feast_of(store, latest)
    # A moving feast is followed, unless the calendar date fits the earlier years better.
    options = [_aligned(store, anchor, latest, earlier) for anchor in (feast, None)]
    years = max(options, key=lambda years: (len(years), -_scatter(years)))
    firsts, lasts = (
        sorted(getattr(past, end) + shift for past, shift in years) for end in ("first", "last")
    )
    first, last = firsts[(len(years) - 1) // 2], lasts[len(years) // 2]

    by_year = np.full((len(years), last - first + 1), np.nan)
    for row, (past, shift) in zip(by_year, years, strict=True):
        days = np.arange(max(past.first, first - shift), min(past.last, last - shift) + 1)
        row[days + shift - first] = sold[days]
    is_known = ~np.isnan(by_year)
    level = float(np.mean([np.nanmean(sold[past.first : past.last + 1]) for past, _ in years]))
    profile = None
    if feast is not None:
        is_named = store.day_names.is_festive[first : last + 1]
        profile = _profile(np.nansum(by_year, axis=0) / level, is_known.sum(axis=0), is_named)
        profile = profile if len(years) > 1 else np.minimum(profile, LONE_YEAR_LIFT)
    kind = "repeated" if len(years) > 1 else "once" if feast is None else "feast"
    is_short = last - first < _SHORT_SEASON
    has_sure_end = lasts[-1] - lasts[0] <= _FEAST_DAYS and (is_short or len(years) > 1)
    return Season(item, kind, latest.known_from, first, last, level, profile, has_sure_end)


def _feast_of(store: Store, season: _Past) -> int | None:
    """The day of the feast to which a short season is tied. A holiday will do for the shortest."""
    names, length = store.day_names, season.last - season.first + 1
    days = np.arange(max(season.first - 1, 0), season.last + 2)
    distance = np.minimum(np.abs(days - season.first), np.abs(days - season.last))
    is_holiday = np.array([name.startswith("feast:0:") for name in names.names[days]])
    for is_tie, longest in ((names.is_feast[days], _SHORT_SEASON), (is_holiday, _HOLIDAY_SEASON)):
        is_near = is_tie & (distance <= _FEAST_DAYS)
        if length <= longest and is_near.any():
            return int(days[is_near][np.argmin(distance[is_near])])
    return None


def _aligned(
    store: Store, feast: int | None, latest: _Past, earlier: list[_Past]
) -> list[tuple[_Past, int]]:
    """The latest season and those of the years before it, each with its days to the coming one."""
    coming = _years_on(store, feast, latest.first, 1)
    years = [(latest, coming)]
    for number in range(1, _YEARS):
        shift = -_years_on(store, feast, latest.first, -number)
        matches = [
            past
            for past in earlier
            if abs(past.first + shift - latest.first) <= _START_DAYS
            and abs(past.last + shift - latest.last) <= _END_DAYS
        ]
        if not matches:
            break
        years.append((matches[-1], shift + coming))
    return years


def _years_on(store: Store, feast: int | None, day: int, years: int) -> int:
    """The days from a feast, or else from the date of `day`, to the same in another year."""
    if feast is not None:
        shifts = np.flatnonzero(store.day_names.names == store.day_names.names[feast]) - feast
        is_that_year = np.abs(shifts - 365 * years) <= 40
        if is_that_year.any():
            return int(shifts[is_that_year][0])
    date = dt.date(1970, 1, 1) + dt.timedelta(int(store.days[day]))
    same = dt.date(date.year + years, date.month, 1) + dt.timedelta(date.day - 1)
    return (same - date).days


def _scatter(years: list[tuple[_Past, int]]) -> int:
    return int(np.ptp([(past.first + shift, past.last + shift) for past, shift in years], 0).sum())


def _profile(totals: np.ndarray, counts: np.ndarray, is_festive: np.ndarray) -> np.ndarray:
    """Each day's multiple of the level. Days are smoothed, but a feast keeps much of its own."""
    distance = np.abs(np.arange(len(totals))[:, None] - np.arange(len(totals)))
    weight = np.maximum(_SMOOTHING_DAYS + 1 - distance, 0) / (_SMOOTHING_DAYS + 1)
    is_apart = is_festive[:, None] | is_festive | (len(totals) <= _HOLIDAY_SEASON)
    weight = np.where(is_apart & (distance > 0), weight / 20, weight)
    return ((weight @ totals + 0.01) / (weight @ counts + 0.01)).clip(0.1)
