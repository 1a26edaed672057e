"""Switch rates and the profit of the plan on a simulated counter, from its files to its plan.

    python -m benchmarks.kitchen.switching [--weeks 52]

The next week's plans are scored on fresh draws of the true demand. The best is found by trying
every pair of quantities on those draws.
"""

import argparse
import tempfile
from pathlib import Path

import numpy as np

from benchmarks import harness, nightly
from benchmarks.kitchen.kitchens import Market, SimulatedShop

_DAYS, _DRAWS, _MOST = 7, 2000, 90
_POLICIES = ("least_cost", "most_profit")


def pair_profits(market: Market, day: int) -> np.ndarray:
    """The mean profit by pair of neighbouring items, the first's quantity and the second's."""
    rng = np.random.default_rng(day)
    demand, quantities = market.demands(day, rng, _DRAWS), np.arange(_MOST)
    price, cost = (market.items[name].to_numpy() for name in ("price", "cost"))
    profits = np.zeros((market.size // 2, _MOST, _MOST))
    for pair, first in enumerate(range(0, market.size, 2)):
        for made in quantities:
            sold = np.minimum(demand[:, first], made)
            switchers = rng.binomial(demand[:, first] - sold, market.rates[first + 1, first])
            asked = np.bincount(demand[:, first + 1] + switchers, minlength=_MOST) / _DRAWS
            second_sold = np.minimum.outer(quantities, np.arange(len(asked))) @ asked
            profits[pair, made] = price[first] * sold.mean() - cost[first] * made
            profits[pair, made] += price[first + 1] * second_sold - cost[first + 1] * quantities
    return profits


def measure(market: Market, weeks: int, data: Path) -> dict[str, object]:
    shop = SimulatedShop(market)
    shop.trade_by_eye(7 * weeks)
    harness.write(data, "history", shop.inputs() | shop.fixed_inputs())
    warehouse = nightly.warehouse(data)
    profits = np.stack([pair_profits(market, day) for day in range(_DAYS)])
    day, pair = np.indices(profits.shape[:2])
    row: dict[str, object] = {"seed": market.seed, "rate": market.switch_rate}
    for policy in _POLICIES:
        plan = warehouse.load(plan_policy=policy, horizon_days=_DAYS).table("production_plan")
        made = plan.pivot(index="date", columns="item_id", values="quantity").to_numpy(int)
        earned = profits[day, pair, made[:, ::2], made[:, 1::2]].sum()
        row[policy] = earned / profits.max(axis=(2, 3)).sum()

    links = warehouse.table("switch_rates")
    found = np.zeros(market.rates.shape)
    places = tuple(links[name].str[1:].astype(int) for name in ("item_id", "other_item_id"))
    found[places] = links["switch_rate"]
    errors = abs(found - market.rates)[market.rates > 0]
    return row | {
        "links found": ((found > 0) & (market.rates > 0)).sum(),
        "false links": ((found > 0) & (market.rates == 0)).sum(),
        "within 0.15": (errors <= 0.15).sum(),
        "largest error": errors.max(initial=0),
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--weeks", type=int, default=104, help="of history")
    weeks, rows = parser.parse_args().weeks, []
    for market in (
        Market(seed=10),
        Market(seed=11),
        Market(seed=12),
        Market(switch_rate=0, seed=13),
    ):
        with tempfile.TemporaryDirectory() as folder:
            rows.append(measure(market, weeks, Path(folder)))
    harness.show("24 items with 7 links: the share of the best profit, and the rates", rows)


if __name__ == "__main__":
    main()
