"""Tests what an item sells in each hour against which of the others were sold out then."""

from collections.abc import Sequence
from typing import TypedDict

import numpy as np
import pyarrow as pa
import scipy
from numpy.typing import ArrayLike

from shikomi.hours.array import Cells, Hours
from shikomi.settings import RelationSettings
from shikomi.support.arrays import day_numbers, divide, floats
from shikomi.support.defaults import with_defaults
from shikomi.switching import evidence
from shikomi.switching.expecting import Expectations
from shikomi.switching.grid import Grid

_NEWTON_STEPS = 3
# The share of the false discovery rate that goes to substitutes. Receipts show co-purchases better.
_SUBSTITUTE_SHARE = 0.9
_SAME_CATEGORY_ODDS = 5
# The forecast follows the last few weeks, so they say how much of it is other items' shoppers.
_HALF_LIFE_DAYS = 21


class StockoutTest(evidence.PairTest):
    """A test, and what its estimate means for the plan if the pair is found.

    `switch_rate` is the share of other_item_id's unserved shoppers who buy item_id, and
    `switched_share` the part of item_id's recent sales that came from them.
    """

    q_value: float
    switch_rate: float
    switch_rate_error: float
    switched_share: float


class StockoutTests(TypedDict):
    tests: list[StockoutTest]


@with_defaults(rows={"hour": lambda rows: rows["clock_hour"]})
def weigh_stockouts(rows: pa.Table, settings: RelationSettings, days: pa.Table) -> StockoutTests:
    """Tests one store's pairs of items on the hours in which one of the two was sold out.

    Args:
        rows: The store's rows of `stockout_hours`, in any order.
        settings: They choose the pairs, and `relation_min_share` the least effect that counts.
        days: Its rows of `stockout_days`, with the calendar and the weather, in order of date.

    Returns:
        For each pair, the effect in units a day and as a share of shoppers, with its q-value.
    """
    grid = Grid(rows)
    days = days.take(np.searchsorted(day_numbers(days["date"]), grid.dates))
    store = _Store(grid, days)
    regulars = grid.regulars(store.hours.sold.sum(axis=2).T, settings.relation_min_days)
    lost_sales = store.unmet.sum(axis=1)
    tests = []
    for item in regulars:
        days_out = store.days_out(item)
        among = regulars[days_out[regulars] >= evidence.MIN_DAYS_OUT]
        others = grid.candidates(item, among, lost_sales, settings.relation_candidates)
        if len(others):
            tests += store.weigh(item, others, settings.relation_min_share)
    if tests:
        _set_priors(tests, grid, store.hours)
        _set_q_values(tests)
    return {"tests": tests}


def _set_priors(tests: list[StockoutTest], grid: Grid, hours: Expectations) -> None:
    """Weighs each pair by its plausibility: shoppers turn to what is popular, and what is alike.

    Without this, a long tail of unlikely pairs would raise the bar for those that matter.
    """
    position = {item_id: item for item, item_id in enumerate(grid.items)}
    items = [position[test["item_id"]] for test in tests]
    others = [position[test["other_item_id"]] for test in tests]
    priors = (hours.sold > 0).sum(axis=(1, 2))[items]
    priors *= np.where(grid.shares_category(items, others), _SAME_CATEGORY_ODDS, 1)
    for test, share in zip(tests, priors / priors.sum(), strict=True):
        side = _SUBSTITUTE_SHARE if test["effect"] > 0 else 1 - _SUBSTITUTE_SHARE
        test["prior_weight"] = float(f"{2 * side * share * len(tests):.4g}")


def _set_q_values(tests: list[StockoutTest]) -> None:
    """Benjamini and Hochberg's q-values, with each p-value divided by its prior weight.

    Each sign is ranked apart, or a few clear substitutes would lower the bar for co-purchases too.
    """
    p_values = np.array([min(test["p_value"] / test["prior_weight"], 1) for test in tests])
    is_positive = np.array([test["effect"] > 0 for test in tests])
    sides = np.where([is_positive, ~is_positive], p_values, 1)
    q_values = scipy.stats.false_discovery_control(sides, axis=1).min(axis=0)
    for test, q_value in zip(tests, q_values, strict=True):
        test["q_value"] = float(f"{q_value:.6g}")


class _Store:
    """What the tests of one store share. `unmet` is the demand lost, as items by all hours."""

    def __init__(self, grid: Grid, days: pa.Table) -> None:
        self._grid = grid
        cells = Cells(grid.item_days(), grid.rows, is_whole_day=False)
        # Holidays are too few for open hours and a level of their own, so they go by their weekday.
        calendar = days.select(["date", "is_day_off"]).append_column("day_type", days["weekday"])
        self.hours = hours = Expectations(Hours(**cells.fields(calendar)), cells.is_listed)
        self._recency = 0.5 ** ((grid.dates[-1] - grid.dates) / _HALF_LIFE_DAYS)
        self._conditions = _conditions(days)
        self._usual_trade = hours.usual.sum(axis=0)
        self._is_out_on = hours.out.any(axis=2).astype(np.float32)

        # Single precision halves the time of the tests, most of which goes into the candidates.
        self.unmet = (hours.usual * hours.out).astype(np.float32).reshape(len(grid.items), -1)
        self._paces = np.array(
            [hours.day_pace(item) for item in range(len(grid.items))], np.float32
        )

    def days_out(self, item: int) -> np.ndarray:
        """For every item, the days on which it ran out while `item` was on sale."""
        return self._is_out_on @ self.hours.is_offered[item].any(axis=1).astype(np.float32)

    def weigh(self, item: int, others: np.ndarray, min_share: float) -> list[StockoutTest]:
        """The item's tests, as yet without prior weights and q-values."""
        trade = self.hours.trade(item)
        mean, controls = self._expected(item, trade)
        sold, there = self.hours.sold[item].ravel(), self.hours.there[item].ravel()
        unmet, lift_per_unit = self.unmet[others], self._lift_per_unit(item)
        day_count, hour_count = self._usual_trade.shape
        sample = evidence.Sample(
            surprise=sold / (mean * there).clip(1e-12) - 1,
            weight=mean * there,
            controls=controls,
            shortages=unmet * lift_per_unit.astype(np.float32),
            paces=self._paces[others].repeat(hour_count, axis=1),
            clusters=np.arange(day_count).repeat(hour_count),
        )
        slopes, errors, p_values = evidence.weigh(sample, min_share)
        # These are the units that a slope of 1 moves to the item in each hour.
        moved = unmet * (mean * lift_per_unit).astype(np.float32)
        effects = slopes * moved.sum(axis=1, dtype=float) / self.days_out(item)[others]
        on_shelf = self.hours.there[item].astype(np.float32)
        # Only the days on which the item outlasted the other one stand behind a test.
        unserved, switched = (
            np.vecdot(each.reshape(-1, day_count, hour_count), on_shelf) for each in (unmet, moved)
        )
        # Shelves empty on busy days, when more shoppers go unserved than on a usual one.
        rates = divide(switched.sum(axis=1), unserved @ np.exp(trade[0]).ravel())
        shares = divide(switched @ self._recency, self.hours.sold[item].sum(axis=1) @ self._recency)
        # No more shoppers can switch than went unserved.
        possible = np.minimum(slopes, divide(np.ones(len(rates)), rates))
        names = [self._grid.items[other] for other in others]
        tests = evidence.findings(
            self._grid.items[item], names, effects, p_values, (unserved > 0).sum(axis=1)
        )
        places = (names.index(test["other_item_id"]) for test in tests)
        return [
            StockoutTest(
                **test,
                q_value=1.0,
                switch_rate=round(float(possible[at] * rates[at]), 4),
                switch_rate_error=round(float(errors[at] * rates[at]), 4),
                switched_share=round(float(possible[at] * shares[at]), 4),
            )
            for test, at in zip(tests, places, strict=True)
        ]

    def _expected(self, item: int, trade: Sequence[np.ndarray]) -> tuple[np.ndarray, np.ndarray]:
        """The item's demand in each hour, other items' shortages aside, and what it rests on."""
        hours = self.hours
        discounts = _discounts(self._grid["discount_rate"][:, item])
        causes: list[ArrayLike] = [
            1,
            *trade,
            discounts[:, None],
            *self._conditions.T[:, :, None],
        ]
        mean = hours.refitted(item, self._poisson(item, hours.usual[item], causes))
        causes += [hours.nearby_level(item, mean), hours.pace_so_far(item, mean)]
        mean = self._poisson(item, mean, causes)
        return mean.ravel(), self._columns([*causes, *np.eye(mean.shape[1])])

    def _lift_per_unit(self, item: int) -> np.ndarray:
        """By what share the item's sales rise in each hour if one more unit is asked for.

        That is 1 over its usual sales, but for hours in which it hardly sells: it may not be on
        display then. So the divisor goes halfway to its usual part of the store's trade.
        """
        usual = self.hours.usual[item]
        part = usual.sum() / self._usual_trade[usual > 0].sum()
        return ((usual > 0) * 2 / (usual + part * self._usual_trade).clip(1e-12)).ravel()

    def _poisson(self, item: int, offset: np.ndarray, causes: list[ArrayLike]) -> np.ndarray:
        """Poisson regression of sales on the shelf's hours, by a few bounded Newton steps."""
        sold, there = self.hours.sold[item].ravel(), self.hours.there[item].ravel()
        x, mean = self._columns(causes), offset.ravel()
        for _ in range(_NEWTON_STEPS):
            curvature = (x.T * (mean * there)) @ x
            ridge = 1e-6 * curvature[0, 0] * np.eye(len(curvature))
            step = np.linalg.solve(curvature + ridge, x.T @ (sold - mean * there))
            mean = mean * np.exp((x @ step).clip(-0.7, 0.7))
        return mean.reshape(offset.shape)

    def _columns(self, causes: list[ArrayLike]) -> np.ndarray:
        """A column for each cause, which may be given by day, by hour or by both."""
        shape = self._usual_trade.shape
        return np.array([np.broadcast_to(cause, shape).ravel() for cause in causes]).T


def _conditions(days: pa.Table) -> np.ndarray:
    """Days by temperature, rain and days off, with the mean in place of what is unknown."""
    rain = np.log1p(floats(days["precipitation"]).clip(0))
    values = np.column_stack([floats(days["temperature_mean"]), rain, floats(days["is_day_off"])])
    return np.nan_to_num(
        values - divide(np.nansum(values, axis=0), np.isfinite(values).sum(axis=0))
    )


def _discounts(rates: np.ndarray) -> np.ndarray:
    """A day without a sale shows no discount rate, and keeps the one before."""
    last_known = np.maximum.accumulate(np.arange(len(rates)) * np.isfinite(rates))
    return np.nan_to_num(rates[last_known])
