"""Writes the scenes of the demo as one data folder."""

from collections.abc import Callable
from pathlib import Path

from shikomi.demo import bakery, counter, launches, shops, venue
from shikomi.demo.world import Inputs, World
from shikomi.errors import InputError

# A scene brings its own stores or items, so scenes add up without knowing of each other.
SCENES: dict[str, Callable[[World], Inputs]] = {
    "tokyo": lambda world: {"weather_daily": world.weather},
    "shops": shops.scene,
    "counter": counter.scene,
    "venue": venue.scene,
    "bakery": bakery.scene,
    "launches": launches.scene,
}

_MARKER = ".simulated"
_LARGEST_CSV_ROWS = 5_000


def write(data_dir: Path, world: World | None = None) -> None:
    """Writes DATA/<input>/<scene>.csv, or .parquet where it is large."""
    world = world or World()
    if data_dir.is_file() or (any(data_dir.glob("*")) and not (data_dir / _MARKER).exists()):
        raise InputError(
            f"{data_dir} holds files that are not the demo's. Give --data a new folder."
        )
    data_dir.mkdir(parents=True, exist_ok=True)
    (data_dir / _MARKER).touch()
    for scene, simulate in SCENES.items():
        for name, rows in simulate(world).items():
            folder = data_dir / name
            folder.mkdir(exist_ok=True)
            if len(rows) > _LARGEST_CSV_ROWS:
                rows.to_parquet(folder / f"{scene}.parquet", index=False)
            else:
                rows.to_csv(folder / f"{scene}.csv", index=False)
