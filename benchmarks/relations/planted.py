"""Substitutions planted in the French bakery's real sales, through `shikomi run`.

python -m benchmarks.relations.planted DATA_DIR [--seeds 10] [--designs alike top_12 top_20]

Each seed is a copy of the bakery in which a kitchen rations the best sellers. In four pairs of
them, half of the shoppers who find one sold out buy the other. The product gets the sales that
are left, and the production.
"""

import argparse
import tempfile
from pathlib import Path

import numpy as np
import pandas as pd

from benchmarks import harness
from benchmarks.relations.planting import Kitchen, draw_pairs, ration

PAIR = ["store_id", "item_id", "other_item_id"]
ALIKE = {
    "TRADITIONAL BAGUETTE": "BAGUETTE",
    "CROISSANT": "PAIN AU CHOCOLAT",
    "BANETTE": "CEREAL BAGUETTE",
    "BOULE 400G": "CAMPAGNE",
}
# How many best sellers are rationed, by which kitchen, and the pairs unless they are drawn.
DESIGNS = {
    "alike": (20, Kitchen(margin=1.1, whim=0.1), ALIKE),
    "top_12": (12, Kitchen(margin=1.1, whim=0.1), None),
    "top_20": (20, Kitchen(margin=1.1, whim=0.0), None),
}

_PAIRS = 4
# This is the charge for slicing a loaf, which nobody bakes.
_SERVICE = "COUPE"


def plant(source: Path, data: Path, design: str, seeds: range) -> pd.DataFrame:
    """Writes a store for each seed, and returns the planted pairs."""
    sales = pd.read_parquet(source / "sales.parquet").drop(columns="store_id")
    size, kitchen, given = DESIGNS[design]
    totals = sales.groupby("item_id")["quantity"].sum()
    items = totals.drop(_SERVICE).nlargest(size).index.tolist()
    planted = []
    for seed in seeds:
        rng, store_id = np.random.default_rng(seed), f"{design}-{seed}"
        instead = given or draw_pairs(items, _PAIRS, rng)
        inputs = ration(sales, items, instead, kitchen, rng)
        inputs["stores"] = pd.DataFrame({"country": ["FR"]})
        harness.write(
            data, store_id, {name: rows.assign(store_id=store_id) for name, rows in inputs.items()}
        )
        planted += [(store_id, substitute, gone) for gone, substitute in instead.items()]
    weather = pd.read_parquet(source / "weather_daily.parquet")
    harness.write(data, "all", {"weather_daily": weather.drop(columns="store_id", errors="ignore")})
    return pd.DataFrame(planted, columns=PAIR)


def score(found: pd.DataFrame, planted: pd.DataFrame) -> dict[str, object]:
    """Every finding from sell-outs that is not a planted substitute counts as false."""
    reported = found.query("relation != 'none' and evidence != 'receipts'")
    right = len(reported[reported["relation"] != "co_purchase"].merge(planted, on=PAIR))
    return {
        "planted": len(planted),
        "found": right,
        "reported": len(reported),
        "false": len(reported) - right,
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data_dir", type=Path)
    parser.add_argument("--seeds", type=int, default=10)
    parser.add_argument("--designs", nargs="+", choices=DESIGNS, default=list(DESIGNS))
    args, options = parser.parse_known_args()
    figures = []
    for design in args.designs:
        with tempfile.TemporaryDirectory() as folder:
            data, out = Path(folder, "data"), Path(folder, "out")
            planted = plant(args.data_dir / "french_bakery", data, design, range(args.seeds))
            harness.run(data, out, "--only", "relations", *options)
            found = harness.query(out, "from item_relations")
        figures.append({"design": design} | score(found, planted))
    harness.show("Planted substitutions", figures)


if __name__ == "__main__":
    main()
