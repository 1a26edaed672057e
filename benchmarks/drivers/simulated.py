"""Planted groups, pure noise, and the time of a fit of the paper's size.

python -m benchmarks.drivers.simulated [planted] [noise] [speed] [--seeds N] [--items N]
"""

import argparse
import time

import numpy as np
import pandas as pd
from sklearn.metrics import adjusted_rand_score
from threadpoolctl import threadpool_limits

from benchmarks.drivers import tables
from benchmarks.harness import show
from shikomi.demo import bakery
from shikomi.demo.world import World

PAPER_DAYS, PAPER_ITEMS = 358, 209


def planted(world: World, items: int) -> dict[str, object]:
    """Outliers count as one more class, so a false one lowers the index."""
    shop = bakery.simulate(world, items)
    model = tables.fit(world, shop.inputs["sales"])
    truth = shop.truth.set_index("item_id")["driver"]
    grouped = tables.group(model)
    members = pd.DataFrame(grouped["members"]).set_index("item_id").loc[truth.index]
    outliers = members.get("driver", pd.Series()).dropna().map(lambda driver: driver["name"])
    named = {
        item["item_id"]: item["drivers"][0]["driver"] for item in model["items"] if item["drivers"]
    }
    return {
        "days": world.days - 1,
        "seed": world.seed,
        "adjusted_rand": adjusted_rand_score(truth, members["cluster_id"].fillna(-1)),
        "cluster_ids": sorted(cluster["cluster_id"] for cluster in grouped["clusters"]),
        "outliers": len(outliers),
        "april_outlier": outliers.get(truth.index[-1]) == bakery.OUTLIER,
        "right_driver": np.mean([named.get(item) == driver for item, driver in truth.items()]),
    }


def noise(world: World, items: int) -> list[dict[str, object]]:
    rng = world.rng("noise")
    sales = bakery.simulate(world, items, strength=0).inputs["sales"]
    spells = pd.DataFrame(rng.normal(size=(world.days - 1, items))).ewm(alpha=0.5).mean()
    kinds = {
        "counts near 50": sales["quantity"],
        "counts near 2": rng.poisson(2, len(sales)),
        "skewed": rng.lognormal(3, 0.8, len(sales)),
        "in spells": rng.poisson(50 * np.exp(0.4 * spells.to_numpy().ravel())),
    }
    rows = []
    for kind, quantity in kinds.items():
        fitted = tables.fit(world, sales.assign(quantity=quantity))["items"]
        given = np.mean([bool(item["drivers"]) for item in fitted])
        rows.append({"days": world.days - 1, "noise": kind, "given_a_driver": given})
    return rows


def speed(items: int) -> dict[str, object]:
    world = World(days=PAPER_DAYS + 1)
    sales = bakery.simulate(world, items).inputs["sales"]
    started, cpu_started = time.perf_counter(), time.process_time()
    with threadpool_limits(1):  # As the runner has it.
        model = tables.fit(world, sales)
        tables.group(model)
    return {
        "items": items,
        "days": PAPER_DAYS,
        "factors": len(model["items"][0]["factors"]),
        "seconds": time.perf_counter() - started,
        "cpu_seconds": time.process_time() - cpu_started,
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", default=["planted", "noise", "speed"])
    parser.add_argument("--seeds", type=int, default=3)
    parser.add_argument("--items", type=int, help="instead of 120, or the paper's 209 for speed")
    options = parser.parse_args()
    items = options.items or 120
    worlds = [
        World(days=days + 1, seed=seed)
        for days in (PAPER_DAYS, 730)
        for seed in range(options.seeds)
    ]
    if "planted" in options.parts:
        show("Four planted groups and an outlier", [planted(world, items) for world in worlds])
    if "noise" in options.parts:
        rows = pd.DataFrame([row for world in worlds for row in noise(world, items)])
        show("Pure noise", rows.groupby(["days", "noise"], as_index=False).mean())
    if "speed" in options.parts:
        show("Validation, fit, tests and clusters", [speed(options.items or PAPER_ITEMS)])


if __name__ == "__main__":
    main()
