"""Replays past days for items that keep, with a shelf for each policy that starts empty."""

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from shikomi.decisions.kitchen import Kitchen
from shikomi.decisions.lookahead import DAYS_AFTER_LIFE, LONGEST_LIFE
from shikomi.decisions.planner import decide
from shikomi.decisions.policies import Policy
from shikomi.decisions.rows import Rows, positions
from shikomi.decisions.shelf import trade
from shikomi.support.arrays import day_numbers

_FIGURES = ("quantity", "opening_stock", "waste", "shortage")
REPLAY_SCHEMA = pa.schema(
    {"policy": pa.string(), "item_id": pa.string(), "date": pa.date32()}
    | dict.fromkeys(_FIGURES, pa.float64())
)


def replay_shelves(choices: pa.Table, policy: Policy, forecasts: pa.Table) -> pa.Table:
    """What became of each row of one store's `replay_choices`.

    The rows of the policy `plan` are decided again, each from the `forecasts` (rows of
    `replay_forecasts`) and the stock of the evening on which it had to be fixed.
    """
    first = int(day_numbers(choices["origin"]).min()) + 1
    parts = []
    for name in sorted(set(choices["policy"].to_pylist())):
        rows = Rows(choices.filter(pc.field("policy") == name), first)
        figures = _play(rows, policy, forecasts if name == "plan" else None)
        _book_closed_days(figures["waste"], rows)
        columns = {figure: values[rows.at].round(6) for figure, values in figures.items()}
        keys = {key: rows.table[key] for key in ("policy", "item_id", "date")}
        parts.append(pa.table(keys | columns))
    return pa.concat_tables(parts)


def _play(rows: Rows, policy: Policy, forecasts: pa.Table | None) -> dict[str, np.ndarray]:
    made, demand = rows.by_day("quantity"), rows.by_day("demand_or_forecast")
    lives = rows.by_item("shelf_life_days").clip(max=made.shape[1] + LONGEST_LIFE)
    is_fresh = np.arange(1, lives.max() + 1)[:, None] >= lives
    stock = np.zeros(is_fresh.shape)
    opening, waste, shortage = np.zeros((3, *made.shape))
    for day in range(made.shape[1]):
        if forecasts is not None:
            _fix(made[:, day:], stock, rows, _seen_on(forecasts, rows.first + day - 1), policy)
        opening[:, day] = stock[-1]
        stock, waste[:, day], shortage[:, day] = trade(
            stock + is_fresh * made[:, day], demand[:, day], policy.oldest_first_share
        )
    return dict(zip(_FIGURES, (made, opening, waste, shortage), strict=True))


def _book_closed_days(waste: np.ndarray, rows: Rows) -> None:
    """Moves what expires on a day without a row to the last day before it that has one."""
    has_row = np.isfinite(rows.by_day("demand", np.nan))
    for day in range(waste.shape[1] - 1, 0, -1):
        waste[:, day - 1] += waste[:, day] * ~has_row[:, day]


def _seen_on(forecasts: pa.Table, origin: int) -> Rows | None:
    seen = forecasts.filter(day_numbers(forecasts["origin"]) == origin)
    return Rows(seen, origin + 1) if seen.num_rows else None


def _fix(
    made: np.ndarray, stock: np.ndarray, rows: Rows, seen: Rows | None, policy: Policy
) -> None:
    """Writes into `made`, whose first day is tomorrow, the quantities that are due tonight."""
    if seen is None:
        return
    places = positions(rows.items)
    at = np.array([places.get(name, -1) for name in seen.items])
    leads = rows.by_item("lead_days").astype(int)
    due = np.flatnonzero((at >= 0) & (leads[at] < min(made.shape[1], seen.shape[1])))
    if not len(due):
        return
    at, lead = at[due], leads[at[due]]

    # An item's forecasts reach a little beyond its life. After that they are repeated.
    reach = seen.by_item("days_ahead")[due].astype(int).clip(max=seen.shape[1])
    days = np.arange(lead.max() + LONGEST_LIFE + DAYS_AFTER_LIFE)
    points = seen.points()[due[:, None], days % reach[:, None]]
    pipeline = made[at[:, None], days.clip(max=made.shape[1] - 1)]
    kitchen = Kitchen.of(
        points,
        **{name: values[at] for name, values in rows.money().items()},
        is_open=points.any(axis=2),
        fixed=np.where(days < lead[:, None], pipeline, np.nan),
        stock=np.diff(stock[:, at], axis=0, prepend=0).T,
        life=rows.by_item("shelf_life_days")[at].astype(int),
        lead=lead,
        batch=seen.by_item("batch_size")[due],
    )
    plan = decide(kitchen, policy, days=lead.max() + 1)
    made[at, lead] = plan.quantity[np.arange(len(at)), lead]
