"""What earlier days of the same kind sold, as a multiple of what was expected of them."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from shikomi.support.arrays import divide
from shikomi.year import usual
from shikomi.year.store import LEAD_DAYS, Store
from shikomi.year.usual import within

# The most that a single earlier year lifts a day by, unless there is more reason to believe it.
LONE_YEAR_LIFT = 2
# This many occurrences speak for themselves.
SEVERAL = 3
# A day's effect counts if a pool of items, and then the item itself, stands out by this many sd.
# The first pair is for a day that is named beforehand, and the second for any of the many other
# days.
NAMED_SDS, UNNAMED_SDS = (2, 3), (3.5, 4.5)

# Beyond its noise, one occurrence may differ from the middle one by this share of the square root.
_OCCURRENCES_VARY = 0.1
# However often a day has occurred, its effect keeps at least this sd, on the scale of square roots.
_LEAST_SD = 0.02
# A moving feast may come again after this few days.
_SHORTEST_YEAR = 320
_MILD_LIFT = 1.2
_SPAN = 1 << 20


def is_mild(lift: np.ndarray) -> np.ndarray:
    """Whether a lift moves demand by less than a fifth."""
    return (lift > 1 / _MILD_LIFT) & (lift < _MILD_LIFT)


@dataclass(frozen=True)
class Evidence:
    """The mean ratio of some occurrences, the variance of its square root, and their number.

    The axes are: what is foreseen `LEAD_DAYS` ahead and what is seen that evening; series; days.
    """

    ratio: np.ndarray
    variance: np.ndarray
    count: np.ndarray
    # Whether they are all from one year, as those of a substitute holiday may be.
    is_one_year: np.ndarray | bool = False

    def widened(self, each: float, together: np.ndarray | float = 0) -> "Evidence":
        """With further variance: that of each occurrence, and that which they have together."""
        variance = self.variance + each / np.maximum(self.count, 1) + together
        return replace(self, variance=variance)

    def refine(
        self, prior: np.ndarray | float, sds: np.ndarray | float, fading: np.ndarray | int = 1
    ) -> np.ndarray:
        """The prior, moved towards this evidence where they differ by more than `sds`.

        A small difference is left out. Any other is shrunk as by James and Stein, since one that
        only just stands out has probably been helped by chance. The share that is taken off is
        raised to the power of `fading`.

        >>> seen = Evidence(np.array([1.1, 2.0, 2.0]), np.full(3, 0.01), np.ones(3))
        >>> seen.refine(1.0, sds=2, fading=np.array([1, 1, 3])).round(1).tolist()
        [1.0, 1.7, 2.0]
        """
        root = np.sqrt(prior)
        difference = np.sqrt(self.ratio) - root
        doubt = np.minimum(sds**2 * self.variance / np.maximum(difference**2, 1e-12), 1)
        moved = (root + difference * (1 - doubt**fading)) ** 2
        return np.where((self.count > 0) & (doubt < 1), moved, prior)


class Occurrences:
    """Finds, for each day, the last `depth` occurrences of its kind.

    Kinds are whole numbers, and -1 is none. `kinds` and `days` are those of the occurrences.
    """

    def __init__(self, kinds: np.ndarray, days: np.ndarray, depth: int) -> None:
        codes = kinds * _SPAN + days
        known = np.flatnonzero(kinds >= 0)
        self._columns = known[np.argsort(codes[known], kind="stable")]
        self._kinds, self._codes = kinds[self._columns], codes[self._columns]
        back = np.arange(len(self._columns))[:, None] - np.arange(depth)
        is_same = (back >= 0) & (self._kinds[back.clip(0)] == self._kinds[:, None])
        is_used = is_same.any(axis=0) | (np.arange(depth) == 0)
        # A last row of -1 serves the days that have no occurrence.
        windows = np.where(is_same, self._columns[back.clip(0)], -1)
        self._windows = np.pad(windows, ((0, 1), (0, 0)), constant_values=-1)[:, is_used]

    def evidence(
        self, ratio: np.ndarray, sd: np.ndarray, kinds: np.ndarray, days: np.ndarray
    ) -> Evidence:
        """For days of `kinds`. `ratio` and `sd` are series by occurrences, NaN if unknown."""
        is_known = ~np.isnan(ratio)
        # The axes are now: how many occurrences back; the latest occurrence; series.
        values = self._gather(ratio.astype(np.float32), np.nan)
        sds = self._gather(np.where(is_known, sd, 0).astype(np.float32), 0)
        count = self._gather(is_known, False).sum(axis=0, dtype=np.int16)
        ordered = np.sort(values, axis=0)
        low, high = (
            np.take_along_axis(ordered, at[None], axis=0) for at in ((count - 1) // 2, count // 2)
        )
        # Of two middle values the one nearer to 1 counts, so one odd year in two changes little.
        middle = np.sqrt(np.maximum(low, np.minimum(high, 1)))
        values = within(values, middle, 2 * sds + _OCCURRENCES_VARY * middle)
        mean = divide(np.fmax(values, 0).sum(axis=0), count, 1)
        # Several occurrences show by their scatter whether they agree.
        scatter = divide(np.nansum((np.sqrt(values) - np.sqrt(mean)) ** 2, axis=0), count - 1)
        variance = np.maximum(divide((sds**2).sum(axis=0), count), scatter * (count >= SEVERAL))
        variance = divide(variance, count) + _LEAST_SD**2
        at = self._latest(kinds, days)
        age = self._codes - self._codes[np.searchsorted(self._kinds, self._kinds)]
        is_one_year = (count == 1) | (np.append(age, 0) < _SHORTEST_YEAR)[:, None]
        return Evidence(*(x[at].swapaxes(1, 2) for x in (mean, variance, count, is_one_year)))

    def count(self, is_marked: np.ndarray, kinds: np.ndarray, days: np.ndarray) -> np.ndarray:
        """As `Evidence.count`, of the occurrences that are marked."""
        return self._gather(is_marked, False).sum(axis=0)[self._latest(kinds, days)].swapaxes(1, 2)

    def _gather(self, values: np.ndarray, missing: float) -> np.ndarray:
        none = np.full((1, len(values)), missing, values.dtype)
        return np.concatenate([values.T, none])[self._windows.T]

    def _latest(self, kinds: np.ndarray, days: np.ndarray) -> np.ndarray:
        until = np.stack([days - LEAD_DAYS, days])
        at = np.searchsorted(self._codes, kinds * _SPAN + until, side="right") - 1
        return np.where(np.append(self._kinds, -1)[at] == kinds, at, -1)


@dataclass(frozen=True)
class Sales:
    """One store's days against what was expected of them."""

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
        """Those on the store's trading days."""
        traded = np.where(self.store.is_trading, kinds, -1)
        return Occurrences(traded, self.store.days, depth)
