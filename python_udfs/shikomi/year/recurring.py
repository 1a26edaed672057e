"""What earlier days of the same kind sold, as a multiple of what was expected of them."""

from dataclasses import dataclass

import numpy as np

from shikomi.year.store import LEAD_DAYS
from shikomi.year.usual import divide, within

# Beyond its noise, one occurrence may differ from the middle one by this share of the square root.
_OCCURRENCES_VARY = 0.1
# However often a day has occurred, its effect keeps at least this sd, on the scale of square roots.
_LEAST_SD = 0.02
_SPAN = 1 << 20


@dataclass(frozen=True)
class Evidence:
    """The mean ratio of some occurrences, the variance of its square root, and their number.

    The axes are: what is foreseen `LEAD_DAYS` ahead and what is seen that evening; series; days.
    """

    ratio: np.ndarray
    variance: np.ndarray
    count: np.ndarray

    def widened(self, each: float, together: np.ndarray | float = 0) -> "Evidence":
        """With further variance: that of each occurrence, and that which they have together."""
        variance = self.variance + each / np.maximum(self.count, 1) + together
        return Evidence(self.ratio, variance, self.count)

    def refine(self, prior: np.ndarray | float, sds: np.ndarray | float) -> np.ndarray:
        """The prior, moved towards this evidence where they differ by more than `sds`.

        A small difference is left out. Any other is shrunk as by James and Stein, since one that
        only just stands out has probably been helped by chance.

        >>> seen = Evidence(np.array([1.1, 9.0]), np.full(2, 0.01), np.ones(2))
        >>> seen.refine(1.0, sds=2).round(1).tolist()
        [1.0, 8.9]
        """
        root = np.sqrt(prior)
        difference = np.sqrt(self.ratio) - root
        doubt = sds**2 * self.variance / np.maximum(difference**2, 1e-12)
        moved = (root + difference * (1 - doubt)) ** 2
        return np.where((self.count > 0) & (doubt < 1), moved, prior)


class Occurrences:
    """Finds, for each day, the last `depth` occurrences of its kind.

    Kinds are whole numbers, and -1 is none. `kinds` and `days` are those of the occurrences.
    """

    def __init__(self, kinds: np.ndarray, days: np.ndarray, depth: int) -> None:
        known = np.flatnonzero(kinds >= 0)
        self._columns = known[np.lexsort((days[known], kinds[known]))]
        self._kinds = kinds[self._columns]
        self._codes = self._kinds * _SPAN + days[self._columns]
        back = np.arange(len(known))[:, None] - np.arange(depth)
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
        variance = divide((sds**2).sum(axis=0), count**2) + _LEAST_SD**2
        at = self._latest(kinds, days)
        return Evidence(*(x[at].swapaxes(1, 2) for x in (mean, variance, count)))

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
