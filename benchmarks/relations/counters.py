"""Planted relations and waste errors on simulated counters, through `shikomi run`.

python -m benchmarks.relations.counters [--counters 10] [--items 24] [--days 730]
"""

import argparse
import tempfile
from pathlib import Path

import pandas as pd

from benchmarks import harness
from shikomi.demo import counter
from shikomi.demo.world import World

PAIR = ["store_id", "item_id", "other_item_id"]


def simulate(data: Path, args: argparse.Namespace) -> pd.DataFrame:
    """Counters with and without relations. Sales are by the hour, so no receipt gives one away."""
    world = World(days=args.days)
    planted = []
    for kind, follow in (("planted", args.follow), ("plain", 0)):
        for number in range(args.counters):
            store_id = f"{kind}-{number}"
            simulated = counter.simulate(world, store_id, args.items, follow)
            inputs = dict(simulated.inputs)
            hours = inputs["sales"].assign(sold_at=inputs["sales"]["sold_at"].dt.floor("h"))
            keys = ["store_id", "item_id", "sold_at"]
            inputs["sales"] = hours.groupby(keys, as_index=False)["quantity"].sum()
            chain = {"items": inputs.pop("items"), "weather_daily": world.weather}
            harness.write(data, store_id, inputs)
            planted.append(simulated.relations)
    harness.write(data, "chain", chain)
    return pd.concat(planted)


def score(found: pd.DataFrame, planted: pd.DataFrame, column: str) -> dict[str, object]:
    """A report is right only with the planted kind and direction."""
    reported = found[found[column] != "none"]
    is_plain = reported["store_id"].str.startswith("plain")
    right = len(reported.merge(planted, left_on=[*PAIR, column], right_on=[*PAIR, "relation"]))
    return {
        "verdict": column,
        "planted": len(planted),
        "found": right / len(planted),
        "reported": (~is_plain).sum(),
        "false": 1 - right / max((~is_plain).sum(), 1),
        "per plain counter": is_plain.sum() / planted["store_id"].nunique(),
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--counters", type=int, default=10)
    parser.add_argument("--items", type=int, default=24)
    parser.add_argument("--days", type=int, default=730)
    parser.add_argument("--follow", type=float, default=0.5, help="strength of the relations")
    args, options = parser.parse_known_args()
    with tempfile.TemporaryDirectory() as folder:
        data, out = Path(folder, "data"), Path(folder, "out")
        planted = simulate(data, args)
        harness.run(data, out, "--only", "relations", *options)
        found = harness.query(out, "from item_relations")
        errors = harness.query(
            out,
            """
            select model, avg(mae) as mae from waste_accuracy
            where store_id like 'planted%' group by model order by mae desc
            """,
        )
    harness.show("Relations", [score(found, planted, c) for c in ("relation", "paper_relation")])
    harness.show("Waste on the test days, units per item and day", errors)


if __name__ == "__main__":
    main()
