"""One store's plan as a table, for the items that a single day's quantity does not settle."""

import itertools
from typing import Any

import numpy as np
import pyarrow as pa

from shikomi.decisions.kitchen import POLICIES, SLACK, Kitchen, batches_for
from shikomi.decisions.planner import decide
from shikomi.decisions.policies import Policy
from shikomi.decisions.rows import Rows, positions
from shikomi.decisions.stock import opening_stock
from shikomi.decisions.walk import Limits, Plan
from shikomi.support.arrays import day_number

_NUMBERS = (
    *("opening_stock", "advised", "quantity", *(f"quantity_{policy}" for policy in POLICIES)),
    *("expected_waste", "expected_shortage", "expected_switched"),
)
PLAN_SCHEMA = pa.schema(
    {"item_id": pa.string(), "date": pa.date32()}
    | dict.fromkeys(_NUMBERS, pa.float64())
    | dict.fromkeys(("limited_by", "limiting_component_id", "stock_source"), pa.string())
    | {"is_waste_cap_met": pa.bool_()}
    | dict.fromkeys(("quantities", "shortages", "wastes"), pa.list_(pa.float64()))
)
# Stock that keeps longer than this is as good as any other, as far as a plan can see.
_LONGEST_AGE = 400


def decide_store(
    days: pa.Table,
    policy: Policy,
    records: pa.Table,
    capacity: pa.Table,
    uses: pa.Table,
    links: pa.Table,
) -> pa.Table:
    """A row for each of `days`.

    The tables are one store's `kitchen_days`, `stock_records`, `capacity_days`, `recipe_uses` and
    `switch_rates`.
    """
    rows = Rows(days, day_number(days["as_of"][0].as_py()) + 1)
    stock, sources = _opening_stocks(rows, records, policy.oldest_first_share)
    kitchen = rows.kitchen(stock)
    components, limits = rows.limits(capacity, uses)
    plan = decide(kitchen, policy, limits, rows.switch_rates(links))
    plans = {
        name: plan if name == policy.per_item else decide(kitchen, policy.named(name))
        for name in POLICIES
    }
    capped = plans["waste_capped"]
    has_some = (capped.alone > kitchen.ordered) | capped.carried.any(axis=2) | ~kitchen.is_open
    columns = {
        "opening_stock": plan.carried.mean(axis=2),
        "advised": plan.advised,
        "quantity": plan.quantity,
        **{f"quantity_{name}": np.maximum(each.alone, each.least) for name, each in plans.items()},
        "expected_waste": plan.waste,
        "expected_shortage": plan.shortage,
        "expected_switched": plan.switched,
        "stock_source": np.broadcast_to(sources[:, None], rows.shape),
        "is_waste_cap_met": has_some & (capped.least <= capped.alone),
        **_reasons(kitchen, plan, components, limits),
        **_at_service_levels(rows, kitchen, plan, policy.oldest_first_share),
    }
    keys = {"item_id": days["item_id"], "date": days["date"]}
    return pa.table(keys | {name: _column(values[rows.at]) for name, values in columns.items()})


def decide_single_days(days: pa.Table, policy: Policy, **others: pa.Table) -> pa.Table:
    """The fallback of `decide_store`: nothing is carried over, and nobody switches."""
    one_day = pa.repeat(1, days.num_rows)
    days = days.drop_columns("shelf_life_days").append_column("shelf_life_days", one_day)
    return decide_store(
        days, policy, **others | {name: others[name][:0] for name in ("records", "links")}
    )


def _opening_stocks(
    rows: Rows, records: pa.Table, oldest_first_share: float
) -> tuple[np.ndarray, np.ndarray]:
    lives, items = rows.by_item("shelf_life_days").clip(max=_LONGEST_AGE), positions(rows.items)
    stock, sources = np.zeros((len(lives), int(lives.max()))), np.full(len(lives), None)
    for item, days in itertools.groupby(records.to_pylist(), lambda day: day["item_id"]):
        if item in items:
            at, life = items[item], int(lives[items[item]])
            stock[at, :life], sources[at] = opening_stock(list(days), life, oldest_first_share)
    return stock, sources


def _reasons(
    kitchen: Kitchen, plan: Plan, components: list[str], limits: Limits
) -> dict[str, np.ndarray]:
    """What bound each quantity, and for capacity the component with room for the fewest more."""
    batch = kitchen.batch[:, None]
    is_least = (plan.quantity == plan.least) & (plan.least > 0)
    is_minimum = plan.least == batches_for(kitchen.minimum[:, None], batch) * batch
    reasons = {
        "override": ~np.isnan(kitchen.override),
        "lead_days": ~np.isnan(kitchen.fixed),
        "capacity": plan.quantity < plan.wanted,
        "min_quantity": is_least & is_minimum & kitchen.is_open & (plan.least > plan.alone),
        "switching": plan.wanted != np.maximum(plan.alone, plan.least),
        "orders": is_least & (kitchen.ordered > 0),
    }
    limited_by = np.full(plan.quantity.shape, None)
    for reason, applies in reversed(reasons.items()):
        limited_by[applies] = reason
    component = np.full(limited_by.shape, None)
    if components:
        left = (limits.available - limits.usage @ plan.quantity)[:, None]
        usage = limits.usage[:, :, None]
        room = np.where(usage > 0, left / np.maximum(usage, SLACK), np.inf)
        tightest = np.array(components, dtype=object)[room.argmin(axis=0)]
        component[limited_by == "capacity"] = tightest[limited_by == "capacity"]
    return {"limited_by": limited_by, "limiting_component_id": component}


def _at_service_levels(
    rows: Rows, kitchen: Kitchen, plan: Plan, oldest_first_share: float
) -> dict[str, np.ndarray]:
    """What to make to fill the shelf to each single-day quantity, and that day's outcome."""
    batch = kitchen.batch[:, None]
    levels = rows.lists("quantities", len(rows.table["service_levels"][0]))
    is_settled = ~np.isnan(kitchen.override) | ~np.isnan(kitchen.fixed)
    most = np.where(is_settled | (plan.quantity < plan.wanted), plan.quantity, np.inf)
    least = np.where(is_settled, plan.quantity, plan.least)
    needed, lacking = kitchen.ordered - plan.carried.mean(axis=2), plan.demand - plan.carried
    old_left = np.maximum(plan.expiring - oldest_first_share * plan.demand, 0)
    old_left[kitchen.life == 1] = np.inf
    results = []
    for level in np.moveaxis(levels, 2, 0):
        quantity = np.clip(batches_for(level + needed, batch) * batch, least, most)
        spare = quantity[:, :, None] - lacking
        left = np.maximum(spare, 0)
        results.append(
            [quantity, (left - spare).mean(axis=2), np.minimum(old_left, left).mean(axis=2)]
        )
    return dict(zip(("quantities", "shortages", "wastes"), np.stack(results, axis=-1), strict=True))


def _column(values: np.ndarray) -> Any:
    if values.dtype == object:
        return pa.array(values, pa.string())
    values = values if values.dtype == bool else values.round(6)
    if values.ndim == 1:
        return values
    return pa.FixedSizeListArray.from_arrays(values.ravel(), values.shape[1])
