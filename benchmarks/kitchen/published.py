"""The product's rule on published problems of perishable stock, beside the exact best.

    python -m benchmarks.kitchen.published

The rule is asked what it makes in every state, so its long-run profit is exact too.
"""

import numpy as np

from benchmarks import harness
from benchmarks.kitchen.exact_stock import Problem, Solver, TwoProducts, poisson, rounded_gamma
from shikomi.decisions import Kitchen, Policy, decide

_DAYS = 7
_STATES_AT_ONCE = 200


def hendrix(life: int) -> Problem:
    return Problem(poisson(5), life, price=1, cost=0.5, most=12 if life < 4 else 10)


def de_moor(life: int, oldest_first_share: float) -> Problem:
    """Its cost of 5 a unit short is a price of 5, so its cost a day is 5 × mean demand − profit."""
    chances = rounded_gamma(4, 0.5)
    return Problem(chances, life, 5, 3, -7, 1, oldest_first_share)


def points_of(chances: np.ndarray) -> np.ndarray:
    """100 equally likely demands."""
    return np.searchsorted(chances.cumsum(), (np.arange(100) + 0.5) / 100).astype(float)


def our_orders(problem: Problem, states: np.ndarray) -> np.ndarray:
    """What the product makes in each state of `Solver`."""
    orders = []
    for part in np.array_split(states, -(-len(states) // _STATES_AT_ONCE)):
        fixed = np.full((len(part), _DAYS), np.nan)
        if problem.lead:
            part, fixed[:, 0] = part[:, :-1], part[:, -1]
        kitchen = Kitchen.of(
            np.broadcast_to(points_of(problem.chances), (*fixed.shape, 100)),
            stock=part,
            fixed=fixed,
            **{name: getattr(problem, name) for name in ("price", "cost", "recovery", "life")},
            **{"lead": problem.lead, "batch": problem.batch},
            **({"holding": problem.holding} if problem.holding else {}),
        )
        policy = Policy(oldest_first_share=problem.oldest_first_share)
        orders.append(decide(kitchen, policy, days=problem.lead + 1).quantity[:, -1])
    return np.concatenate(orders).astype(int).clip(max=problem.most)


def profits(problem: Problem) -> tuple[float, float]:
    """The best mean profit a day, and the product's."""
    solver = Solver(problem)
    return solver.profit(), solver.profit(our_orders(problem, solver.states))


def pair_profits() -> tuple[float, float]:
    """The same for Hendrix's two products under most_profit."""
    pair = TwoProducts(most=10)
    # States with more than two days' demand in one lot are never reached, and order nothing.
    is_asked = (pair.states[:, [0, 2]] <= 8).all(axis=1)
    orders = np.zeros((len(pair.states), 2), dtype=int)
    for rows in np.array_split(np.flatnonzero(is_asked), is_asked.sum() // 50):
        shelves = pair.states[rows].reshape(-1, 2)
        fixed = np.full((len(shelves), _DAYS), np.nan)
        fixed[:, 0] = shelves[:, 1]
        points = np.broadcast_to(points_of(poisson(5)), (*fixed.shape, 100))
        kitchen = Kitchen.of(points, 1, 0.5, life=2, lead=1, stock=shelves[:, :1], fixed=fixed)
        rates = np.kron(np.eye(len(rows)), [[0, 0.5], [0, 0]])
        plan = decide(kitchen, Policy("most_profit", oldest_first_share=1), None, rates, days=2)
        orders[rows] = plan.quantity[:, 1].reshape(-1, 2).clip(max=10)
    return pair.profit(), pair.profit(orders)


def main() -> None:
    rows = []
    for life in (2, 3, 4):
        best, ours = profits(hendrix(life))
        rows.append({"problem": "Hendrix, profit", "life": life, "best": best, "ours": ours})
    best, ours = pair_profits()
    rows.append({"problem": "Hendrix's pair, profit", "life": 2, "best": best, "ours": ours})
    for order, share in (("oldest", 1), ("newest", 0)):
        for life in (2, 3, 4):
            problem = de_moor(life, share)
            best, ours = (5 * problem.mean - profit for profit in profits(problem))
            name = f"De Moor, {order} first, cost"
            rows.append({"problem": name, "life": life, "best": best, "ours": ours})
    for row in rows:
        row["gap, %"] = 100 * abs(row["ours"] / row["best"] - 1)
    harness.show("Long-run mean a day", rows)


if __name__ == "__main__":
    main()
