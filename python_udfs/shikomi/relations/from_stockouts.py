"""Tests what an item sells in each hour against which of the others were sold out then."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pyarrow as pa

from shikomi.arrays import day_numbers, floats
from shikomi.relations import evidence
from shikomi.relations.demand import known_mean
from shikomi.relations.grid import Grid
from shikomi.settings import RelationSettings

# A ratio of sales to usual sales is shrunk towards 1 by this many typical sales.
_PRIOR_SALES = 3
_LEVEL_MEMORY = 0.8
_STEPS = 4


@dataclass(frozen=True)
class _Hours:
    """Days by hours by items. `sold` and `usual` cover only the time when the item was there."""

    sold: np.ndarray
    usual: np.ndarray
    out: np.ndarray
    prior: np.ndarray

    def ratio(self, sold: np.ndarray, usual: np.ndarray, item: Any) -> np.ndarray:
        return np.log((sold.clip(0) + self.prior[item]) / (usual.clip(0) + self.prior[item]))


def weigh_stockouts(rows: pa.Table, settings: RelationSettings, days: pa.Table) -> dict[str, Any]:
    """`tests` of one store's pairs, from rows in the form of `stockout_hours`."""
    grid = Grid(rows)
    days = days.take(np.searchsorted(day_numbers(days["date"]), grid.dates))
    hours = _hours(grid, floats(days["weekday"]))
    calendar = _calendar(grid, days)
    store = hours.sold.sum(axis=2), hours.usual.sum(axis=2)
    paces = hours.ratio(_so_far(hours.sold), _so_far(hours.usual), slice(None))
    regulars = grid.regulars(hours.sold.sum(axis=1), settings.relation_min_days)
    is_out = hours.out > 0
    turned_away = np.nansum(hours.out, axis=(0, 1)) * hours.sold.sum(axis=(0, 1))
    tests = []
    for item in regulars:
        cells = hours.usual[:, :, item] > 0
        days_out = (is_out & cells[:, :, None]).any(axis=1).sum(axis=0)
        among = regulars[days_out[regulars] >= evidence.MIN_DAYS_OUT]
        others = grid.candidates(item, among, turned_away, settings.relation_candidates)
        if not len(others):
            continue
        day, hour = np.nonzero(cells)
        controls = np.column_stack(
            [
                calendar[day],
                hour[:, None] == np.unique(hour),
                _discounts(grid["discount_rate"][:, item])[day],
                paces[cells, item],
                *(values[cells] for values in _trade(hours, store, item)),
            ]
        )
        sold = hours.sold[cells, item]
        mean = _expected(sold, hours.usual[cells, item], controls)
        shortages = hours.out[:, :, others][cells]
        slopes, p_values = evidence.weigh(
            evidence.Sample(
                sold / mean - 1, mean, controls, shortages, paces[:, :, others][cells], day
            )
        )
        effects = slopes * (mean @ np.nan_to_num(shortages)) / days_out[others]
        names = [grid.items[other] for other in others]
        tests += evidence.findings(grid.items[item], names, effects, p_values, days_out[others])
    return {"tests": tests}


def _hours(grid: Grid, weekday: np.ndarray) -> _Hours:
    clock = floats(grid.rows["clock_hour"])
    has_hour = np.isfinite(clock)
    distinct, hour = np.unique(clock[has_hour], return_inverse=True)
    at = grid.day[has_hour], hour, grid.item[has_hour]
    sold, out = np.zeros((2, len(grid.dates), len(distinct), len(grid.items)))
    sold[at] = floats(grid.rows["quantity"])[has_hour].clip(0)
    out[at] = floats(grid.rows["sold_out_share"])[has_hour]

    # Open hours go by the weekday's habit: to pick hours by their own sales would bias the test.
    is_open = np.zeros(sold.shape[:2], dtype=bool)
    has_sale = sold.sum(axis=2) > 0
    for day in np.unique(weekday):
        is_open[weekday == day] = has_sale[weekday == day].mean(axis=0) >= 0.5
    is_on_sale = np.isfinite(grid["quantity"])
    out[~(is_open[:, :, None] & is_on_sale[:, None, :])] = np.nan

    # The hour in which an item ran out counts for its part: it is often that item's busiest.
    there = np.nan_to_num(1 - out)
    sold *= there > 0
    usual = there * sold.sum(axis=0) / there.sum(axis=0).clip(1)
    typical_sale = sold.sum(axis=(0, 1)) / (sold > 0).sum(axis=(0, 1)).clip(1)
    return _Hours(sold, usual, out, _PRIOR_SALES * typical_sale + 1e-9)


def _calendar(grid: Grid, days: pa.Table) -> np.ndarray:
    weather = np.column_stack(
        [floats(days["temperature_mean"]), np.log1p(floats(days["precipitation"]).clip(0))]
    )
    return np.column_stack(
        [
            floats(days["weekday"])[:, None] == np.arange(1, 8),
            floats(days["is_day_off"]),
            np.nan_to_num(weather - known_mean(weather)),
            evidence.drift(grid.dates),
        ]
    )


def _discounts(rates: np.ndarray) -> np.ndarray:
    """A day without a sale shows no discount rate, and keeps the one before."""
    last_known = np.maximum.accumulate(np.arange(len(rates)) * np.isfinite(rates))
    return np.nan_to_num(rates[last_known])


def _trade(hours: _Hours, store: tuple[np.ndarray, np.ndarray], item: int) -> list[np.ndarray]:
    """How the other items sold in the hour and in the day, and this one in the days before."""
    own = hours.sold[:, :, item], hours.usual[:, :, item]
    rest = store[0] - own[0], store[1] - own[1]
    age = np.subtract.outer(np.arange(len(own[0])), np.arange(len(own[0])))
    memory = np.where(age > 0, _LEVEL_MEMORY ** age.clip(0, 200), 0)
    ratios = [
        hours.ratio(rest[0], rest[1], item),
        hours.ratio(rest[0].sum(axis=1), rest[1].sum(axis=1), item)[:, None],
        hours.ratio(memory @ own[0].sum(axis=1), memory @ own[1].sum(axis=1), item)[:, None],
    ]
    return [np.broadcast_to(ratio, own[0].shape) for ratio in ratios]


def _so_far(values: np.ndarray) -> np.ndarray:
    return values.cumsum(axis=1) - values


def _expected(sold: np.ndarray, usual: np.ndarray, controls: np.ndarray) -> np.ndarray:
    """Poisson regression with `usual` as its offset, by a few bounded Newton steps."""
    mean = usual
    for _ in range(_STEPS):
        root = np.sqrt(mean)
        basis = evidence.orthonormal(controls * root[:, None])
        change = basis @ (basis.T @ ((sold - mean) / root)) / root
        mean = mean * np.exp(change.clip(-0.7, 0.7))
    return mean
