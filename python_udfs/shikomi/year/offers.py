"""The days for which an item is planned, as known on each evening."""

from dataclasses import dataclass

import numpy as np

from shikomi.year import seasons
from shikomi.year.seasons import Season
from shikomi.year.store import runs

# This day lies so far ahead that it stands for never.
NEVER = 2_000_000
# An item that is back this many days before its season is still in that season.
_DAYS_EARLY = 21
# A sale after the end of its season extends it by a week, and one far later removes the end.
_DAYS_EXTENDED, _DAYS_OVERDUE = 7, 21


@dataclass(frozen=True, order=True)
class Offer:
    """From the evening of `known_from` to that before `known_until`, `first` to `last` is planned.

    `basis` is `selling`, `season`, or `unlikely_season`, which is listed but not planned.
    """

    item: int
    known_from: int
    known_until: int
    first: int
    last: int
    basis: str
    prior_level: float = np.nan


def while_selling(is_on_sale: np.ndarray, sold: np.ndarray, expected: list[Season]) -> list[Offer]:
    """An offer for each spell on sale. That of a seasonal item ends with its season."""
    by_item: dict[int, list[Season]] = {}
    for season in expected:
        if season.has_sure_end:
            by_item.setdefault(season.item, []).append(season)
    offers = []
    for item, start, end in zip(*(part.tolist() for part in runs(is_on_sale)), strict=True):
        end = NEVER if end == is_on_sale.shape[1] else end
        ends = [(start, NEVER)]
        for season in by_item.get(item, []):
            is_in_season = season.first - _DAYS_EARLY <= start <= season.last + _DAYS_OVERDUE
            if is_in_season and not seasons.sold_before(season, sold, _DAYS_EARLY):
                ends = _ends(season, sold[item], start, end)
        untils = [known_from for known_from, _ in ends[1:]] + [end]
        offers += [
            Offer(item, known_from, known_until, start, last, "selling")
            for (known_from, last), known_until in zip(ends, untils, strict=True)
        ]
    return offers


def _ends(season: Season, sold: np.ndarray, start: int, end: int) -> list[tuple[int, int]]:
    """Each evening of a spell on which its expected last day changed, with that day."""
    ends = [(start, season.last)] if start <= season.last else []
    for day in np.flatnonzero(sold[:end] > 0).tolist():
        if day > season.last + _DAYS_OVERDUE:
            return [*ends, (day, NEVER)]
        if day > season.last and day >= start:
            ends.append((day, day + _DAYS_EXTENDED))
    return ends


def of_season(season: Season, sold: np.ndarray, given_up_on: int, is_likely: bool) -> Offer:
    """The offer of a season, which holds until the item is back or is no longer awaited."""
    start = max(season.first - _DAYS_EARLY, season.known_from)
    sales = start + np.flatnonzero(sold[season.item, start:given_up_on] >= season.level / 10)
    known_until = int(sales[0]) if len(sales) else given_up_on
    basis = "season" if is_likely else "unlikely_season"
    return Offer(
        season.item, season.known_from, known_until, season.first, season.last, basis, season.level
    )
