"""One category's takings and prices, and which of its items can show what a price does."""

from dataclasses import dataclass

import numpy as np
import pyarrow as pa

from shikomi.settings import RelationSettings
from shikomi.support.arrays import codes, day_numbers, floats
from shikomi.switching.evidence import orthonormal

_MIN_DAYS, _MIN_WEEKS, _DAYS_PER_ITEM = 40, 8, 5
# The least standard deviation of log price, beyond what the controls and other prices explain.
_MIN_PRICE_SPREAD = 0.01
# A change of log price that counts as a move, and the span of the median that is the usual price.
_MIN_MOVE, _USUAL_PRICE_DAYS = 0.02, 91
# Shares of the variance of log price: what passing moves need to count, and the most from mixed
# prices.
_MIN_PASSING_SHARE, _MOST_NOISE_SHARE = 0.5, 1 / 3


@dataclass(frozen=True)
class Market:
    """Store-days by items, in order of store and date, with NaN where an item was not on sale."""

    stores: np.ndarray
    dates: np.ndarray
    takings: np.ndarray
    log_prices: np.ndarray

    def part(self, items: list[int]) -> "Market":
        """These items, on the days when all were on sale and one of them was sold."""
        takings, log_prices = self.takings[:, items], self.log_prices[:, items]
        days = np.isfinite(takings + log_prices).all(axis=1) & (takings.sum(axis=1) > 0)
        return Market(self.stores[days], self.dates[days], takings[days], log_prices[days])

    def residuals(self, values: np.ndarray) -> np.ndarray:
        """`values` less what the store, the weekday, the season and a trend explain."""
        years = (self.dates - self.dates.min()) / 365.25
        waves = [wave(2 * np.pi * years) for wave in (np.sin, np.cos) if years.max() > 0.9]
        controls = np.column_stack([self.dates[:, None] % 7 == np.arange(7), years, *waves])
        basis = orthonormal(self._within_stores(controls).round(12))
        values = self._within_stores(values)
        return values - basis @ (basis.T @ values)

    def _within_stores(self, values: np.ndarray) -> np.ndarray:
        _, starts, days = np.unique(self.stores, return_index=True, return_counts=True)
        return values - np.repeat(np.add.reduceat(values, starts) / days[:, None], days, axis=0)


def read(rows: pa.Table) -> tuple[list[str], Market]:
    """The items' identifiers and their market, from rows in the form of `category_prices`."""
    names, item = codes(rows["item_id"])
    keys = codes(rows["store_id"])[1].astype(np.int64) * 2**20 + day_numbers(rows["date"])
    keys, day = np.unique(keys, return_inverse=True)
    stores, dates = np.divmod(keys, 2**20)
    takings, prices = np.full((2, len(keys), len(names)), np.nan)
    takings[day, item], prices[day, item] = floats(rows["amount"]), floats(rows["price"])
    return names, Market(stores, dates, takings, np.log(prices))


def choose(
    market: Market, noise: list[float], settings: RelationSettings
) -> tuple[list[int], dict[int, str]]:
    """The items to fit, taken by takings, and for each other item the code of a note on why not.

    `noise` is each item's variance of log price that comes from selling at several prices in a day.
    """
    chosen: list[int] = []
    omitted = {}
    needed = _MIN_DAYS
    for item in np.argsort(-np.nansum(market.takings, axis=0), kind="stable").tolist():
        if len(chosen) == settings.elasticity_items:
            omitted[item] = "elasticity_beyond_limit"
            continue
        together = market.part([*chosen, item])
        flaw = _own_flaw(market, item, noise[item], settings.elasticity_price_moves)
        if flaw := flaw or _joint_flaw(together, needed):
            omitted[item] = flaw
        else:
            # A later item may not cost the system more than half of the first one's days.
            needed = needed if chosen else max(needed, len(together.dates) // 2)
            chosen.append(item)
    return sorted(chosen), omitted


def _own_flaw(market: Market, item: int, noise: float, min_moves: int) -> str | None:
    own = market.part([item])
    is_slow = len(own.dates) < np.isfinite(market.takings[:, item]).sum() / 2
    if is_slow or not _has_days(own, _MIN_DAYS):
        return "elasticity_few_sales"
    if min_moves == 0:
        return None
    variance = np.mean(own.residuals(own.log_prices) ** 2)
    prices, usual = own.log_prices[:, 0], _usual_prices(own)
    # The moves that make most of the variance must be many. A few lasting ones cannot be told from
    # the season, or from whatever else changed at the time.
    is_passing = np.mean((prices - usual) ** 2) >= _MIN_PASSING_SHARE * variance
    if _moves(own, prices if is_passing else usual) < min_moves:
        return "elasticity_steady_price"
    return "elasticity_mixed_prices" if noise > _MOST_NOISE_SHARE * variance else None


def _joint_flaw(market: Market, needed_days: int) -> str | None:
    if not _has_days(market, max(needed_days, _DAYS_PER_ITEM * market.takings.shape[1])):
        return "elasticity_few_sales"
    own_spreads = np.abs(np.diag(np.linalg.qr(market.residuals(market.log_prices), mode="r")))
    is_tied = own_spreads.min() / np.sqrt(len(market.dates)) < _MIN_PRICE_SPREAD
    return "elasticity_tied_price" if is_tied else None


def _has_days(market: Market, days: int) -> bool:
    return len(market.dates) >= days and len(np.unique(market.dates // 7)) >= _MIN_WEEKS


def _moves(own: Market, log_prices: np.ndarray) -> int:
    """The weeks in which one item's price rose, or those in which it fell, whichever are fewer.

    A move that many stores make in one week is one event, and counts once.
    """
    changes = np.diff(log_prices) * (np.diff(own.stores) == 0)
    weeks = own.dates[1:] // 7
    return min(len(np.unique(weeks[sign * changes >= _MIN_MOVE])) for sign in (1, -1))


def _usual_prices(own: Market) -> np.ndarray:
    """One item's running median of log price, which follows lasting moves and ignores offers."""
    from scipy.ndimage import median_filter

    spacing = np.median(np.diff(np.unique(own.dates)))
    rows = max(int(_USUAL_PRICE_DAYS / spacing) // 2 * 2 + 1, 3)
    stores = np.split(own.log_prices[:, 0], np.flatnonzero(np.diff(own.stores)) + 1)
    return np.concatenate([median_filter(prices, min(rows, len(prices))) for prices in stores])
