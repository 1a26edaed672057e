"""Time of `shikomi run --only relations` on one simulated store with receipts.

python -m benchmarks.relations.speed [--items 50] [--days 730]
"""

import argparse
import tempfile
from pathlib import Path

from benchmarks import harness
from shikomi.demo import counter
from shikomi.demo.world import World


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--items", type=int, default=50)
    parser.add_argument("--days", type=int, default=730)
    args, options = parser.parse_known_args()
    world = World(days=args.days)
    inputs = counter.simulate(world, size=args.items).inputs | {"weather_daily": world.weather}
    with tempfile.TemporaryDirectory() as folder:
        harness.write(Path(folder, "data"), "counter", inputs)
        cost = harness.run(
            Path(folder, "data"), Path(folder, "out"), "--only", "relations", *options
        )
    figures = vars(args) | {"receipt lines": len(inputs["sales"])} | vars(cost)
    harness.show("First build", [figures])


if __name__ == "__main__":
    main()
