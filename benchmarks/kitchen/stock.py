"""How much of the best profit is given away on items that keep, from a closing count alone.

    python -m benchmarks.kitchen.stock

Demand is Poisson and known, so what is lost is lost by the decision. Each shop is simulated shopper
by shopper. All rules meet the same shoppers.
"""

import datetime as dt
import itertools
from collections.abc import Callable

import numpy as np

from benchmarks import harness
from benchmarks.kitchen.exact_stock import Problem, Solver, poisson
from benchmarks.kitchen.published import our_orders
from shikomi.decisions.stock import Record, opening_stock

_DAYS = 4000
_START = dt.date(2000, 1, 1)

# From the true stock by age and the records so far, to the quantity.
Rule = Callable[[np.ndarray, list[Record]], int]


def closing_record(day: int, sold: float, counted: float | None) -> Record:
    """A day of which only the sales and a count without dates are known."""
    lots = None if counted is None else [{"expires_on": None, "quantity": counted}]
    return Record(
        date=_START + dt.timedelta(day),
        is_open=True,
        is_past=True,
        planned=None,
        made=None,
        sold=sold,
        wasted=None,
        lots=lots,
        is_cleared=lots is not None,
        made_later=0,
        sold_later=0,
    )


def mean_profit(problem: Problem, rule: Rule, days: int = _DAYS) -> float:
    rng = np.random.default_rng(0)
    demands = rng.poisson(problem.mean, days)
    old_firsts = rng.binomial(demands, problem.oldest_first_share)
    shelf: list[int] = []
    records, profit = [closing_record(-1, 0, 0)], 0.0
    for day, (demand, old_first) in enumerate(zip(demands, old_firsts, strict=True)):
        made = rule(np.bincount(shelf, minlength=problem.life)[1:], records)
        shelf += [problem.life] * made
        sold = min(demand, len(shelf))
        shelf = shelf[old_first : max(len(shelf) - demand + old_first, 0)]
        shelf = [left - 1 for left in shelf if left > 1]
        records.append(closing_record(day, sold, len(shelf)))
        profit += problem.price * sold - problem.cost * made
    return profit / days


def rules(problem: Problem) -> dict[str, Rule]:
    solver = Solver(problem)
    shape = [problem.most + 1] * (problem.life - 1)
    best, ours = (
        each.reshape(shape) for each in (solver.best(), our_orders(problem, solver.states))
    )
    single_day = int(np.searchsorted(problem.chances.cumsum(), 1 - problem.cost / problem.price))

    def from_counts(records: list[Record]) -> int:
        stock, _ = opening_stock(records, problem.life, problem.oldest_first_share)
        whole = np.diff(stock[:-1].cumsum().round(), prepend=0).astype(int)
        return ours[tuple(whole.clip(max=problem.most))]

    return {
        "best": lambda stock, _: best[tuple(stock)],
        "ages known": lambda stock, _: ours[tuple(stock)],
        "nightly counts": lambda _, records: from_counts(records[-problem.life :]),
        "last count only": lambda _, records: from_counts(records[-1:]),
        "one day at a time": lambda *_: single_day,
    }


def main() -> None:
    rows = []
    for life, mean, cost in itertools.product((2, 3), (3, 8), (0.3, 0.5)):
        problem = Problem(poisson(mean), life, 1, cost, oldest_first_share=0.5, lead=0, most=16)
        profits = {name: mean_profit(problem, rule) for name, rule in rules(problem).items()}
        best = profits.pop("best")
        lost = {name: 100 * (1 - profit / best) for name, profit in profits.items()}
        rows.append({"life": life, "demand": mean, "cost / price": cost} | lost)
    harness.show("Percent of the best profit given away", rows)


if __name__ == "__main__":
    main()
