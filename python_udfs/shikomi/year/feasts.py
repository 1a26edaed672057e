"""Names each day by what makes it the same day in another year: a feast, a holiday or its date."""

import calendar
import datetime as dt
import functools
import itertools
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

# Dates with a food of their own in many places. Naming a day predicts nothing: it only lets one
# earlier year count as evidence, where any other date needs two.
_FEAST_DATES = (
    *("01-06", "02-02", "02-03", "02-14", "03-03", "03-14", "10-31", "11-11", "12-06"),
    *("12-24", "12-31"),
)
_DATES_AROUND_FEASTS = (
    *(f"01-0{day}" for day in range(1, 6)),
    *("02-13", "12-05"),
    *(f"12-{day}" for day in range(21, 31)),
)
# Fat Thursday, the end of carnival, and Maundy Thursday to the day after Easter Monday.
_DAYS_FROM_EASTER = (-52, -48, -47, *range(-3, 3))
_LUNAR_COUNTRIES = ("CN", "HK", "KR", "MO", "MY", "SG", "TW", "VN")
# These keep no Easter, though a day of their own, such as Tomb-Sweeping Day, might pass for it.
_COUNTRIES_WITHOUT_EASTER = ("CN", "JP", "KR", "TH", "TW", "VN")
# Public holidays that are feasts too.
_FEAST_HOLIDAYS = re.compile("Eid|Diwali|Deepavali|Dragon Boat|Easter|Passover|Pesach|Thanksgiving")


@dataclass(frozen=True)
class DayNames:
    """By day. A name is `date:12-24`, or `feast:-1:Easter` for the day before Easter."""

    names: np.ndarray
    # The feast days themselves, to which a seasonal item may be tied.
    is_feast: np.ndarray
    # These are the feast days with the days around them.
    is_festive: np.ndarray
    # These are the feasts' days, and also public holidays with the day on either side.
    is_named: np.ndarray


def name_days(first: dt.date, holidays: Sequence[str | None], country: str | None) -> DayNames:
    """The names of the days from `first` on, one for each entry of `holidays`.

    `holidays` has the name of each day's public holiday, or None. `country` is an ISO 3166 code.

    >>> name_days(dt.date(2025, 4, 19), [None] * 5, "DE").names[[0, 1, 4]].tolist()
    ['feast:-1:Easter', 'feast:0:Easter', 'date:04-23']
    """
    count = len(holidays)
    dates = _dates(first, count)
    names = np.array([f"date:{date}" for date in dates], dtype=object)
    is_feast = np.isin(dates, _FEAST_DATES)
    is_festive = is_feast | np.isin(dates, _DATES_AROUND_FEASTS)
    is_named, is_fixed = is_festive.copy(), is_festive.copy()

    for day, name in _around_holidays(holidays):
        if 0 <= day < count and not is_fixed[day]:
            names[day], is_named[day] = name, True
            is_festive[day] = bool(_FEAST_HOLIDAYS.search(name))
            is_feast[day] = is_festive[day] and name.startswith("feast:0:")
    for year in range(first.year, (first + dt.timedelta(count)).year + 1):
        for name, date, offsets, outranks_dates in _moving_feasts(year, country):
            for offset in offsets:
                day = (date - first).days + offset
                if 0 <= day < count and (outranks_dates or not is_fixed[day]):
                    names[day] = f"feast:{offset}:{name}"
                    # Elsewhere a lunar feast is found too, but from two years like any date.
                    if outranks_dates or country in (None, "JP"):
                        is_feast[day] = offset == 0
                        is_festive[day] = is_named[day] = True
    return DayNames(names, is_feast, is_festive, is_named)


@functools.lru_cache(maxsize=8)
def _dates(first: dt.date, count: int) -> np.ndarray:
    days = np.datetime64(first) + np.arange(count)
    return np.array([date[5:] for date in days.astype(str)])


def _around_holidays(holidays: Sequence[str | None]) -> list[tuple[int, str]]:
    """Each holiday's days, counted from its first. The days on either side come first."""
    sides, days, start = [], [], 0
    # Remarks such as "(estimated)", and a second holiday on the same day, vary from year to year.
    plain = (name and re.split(r" \(|;", name)[0] for name in holidays)
    for name, run in itertools.groupby(plain):
        length = len(list(run))
        if name:
            sides += [(start + offset, f"feast:{offset}:{name}") for offset in (length, -1)]
            days += [(start + offset, f"feast:{offset}:{name}") for offset in range(length)]
        start += length
    return sides + days


def _moving_feasts(
    year: int, country: str | None
) -> Iterator[tuple[str, dt.date, Sequence[int], bool]]:
    """Name, date, the offsets in days that belong to it, and whether it outranks a fixed feast."""
    is_lunar = country in _LUNAR_COUNTRIES
    if new_year := _holiday("CN", year, "Chinese New Year (Spring Festival)"):
        yield "Lunar New Year", new_year, range(-5, 7) if is_lunar else (-1, 0), is_lunar
    if mid_autumn := _holiday("CN", year, "Mid-Autumn Festival"):
        yield "Mid-Autumn", mid_autumn, range(-2, 2) if is_lunar else (0,), is_lunar
    if country == "JP":
        # The Day of the Ox comes every twelve days. Eel is eaten on the first from 19 July on.
        start = dt.date(year, 7, 19)
        wait = (dt.date(2025, 7, 19) - start).days % 12
        yield "Day of the Ox", start + dt.timedelta(wait), (0,), True
    if monday := _holiday("DE", year, "Easter Monday"):
        easter = monday - dt.timedelta(1)
        yield "Mother's Day", _mothers_day(easter, country), (-1, 0), True
        if country not in _COUNTRIES_WITHOUT_EASTER:
            yield "Easter", easter, _DAYS_FROM_EASTER, True


def _mothers_day(easter: dt.date, country: str | None) -> dt.date:
    if country in ("GB", "IE"):
        return easter - dt.timedelta(weeks=3)
    sundays = [week[-1] for week in calendar.Calendar().monthdayscalendar(easter.year, 5)]
    sundays = [day for day in sundays if day]
    return dt.date(easter.year, 5, sundays[{"ES": 0, "FR": -1, "SE": -1}.get(country or "", 1)])


@functools.cache
def _holiday(country: str, year: int, name: str) -> dt.date | None:
    import holidays

    known = holidays.country_holidays(country, years=year, language="en_US", observed=False)
    return min(known.get_named(name, lookup="exact"), default=None)
